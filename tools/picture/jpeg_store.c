// SPDX-License-Identifier: GPL-2.0-only
/*
 * For a progressive JPEG, libjpeg keeps all 64 coefficients of every block until
 * the last scan: 288 MB for 48 megapixels. Decoding at N/8 of the size needs
 * only the lowest N x N of them. Of the others, later scans need to know only
 * which are not zero. This replacement for libjpeg's "virtual block arrays"
 * keeps just that, and unpacks the few rows that the library is working on.
 */

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "jpeg_store.h"

/* libjpeg leaves this type to the memory manager. */
struct jvirt_barray_control {
	unsigned int blocks_per_row;
	unsigned int kept_side;
	uint64_t *nonzero;
	JCOEF *kept;

	JBLOCKARRAY window;
	unsigned int window_start;
	unsigned int dirty_rows;
};

static JCOEF *kept_of_block(const struct jvirt_barray_control *store, size_t index)
{
	return store->kept + index * store->kept_side * store->kept_side;
}

static void pack_block(struct jvirt_barray_control *store, size_t index, const JCOEF *block)
{
	static const JCOEF zeros[DCTSIZE];
	JCOEF *kept = kept_of_block(store, index);
	uint64_t nonzero = 0;

	for (unsigned int v = 0; v < DCTSIZE; v++) {
		const JCOEF *line = block + v * DCTSIZE;
		unsigned int bits = 0;

		if (!memcmp(line, zeros, sizeof(zeros)))
			continue;
		for (unsigned int u = 0; u < DCTSIZE; u++)
			bits |= !!line[u] << u;
		nonzero |= (uint64_t)bits << v * DCTSIZE;
	}
	store->nonzero[index] = nonzero;

	for (unsigned int v = 0; v < store->kept_side; v++)
		for (unsigned int u = 0; u < store->kept_side; u++)
			*kept++ = block[v * DCTSIZE + u];
}

static void unpack_block(const struct jvirt_barray_control *store, size_t index, JCOEF *block,
			 bool for_scan)
{
	const JCOEF *kept = kept_of_block(store, index);

	if (for_scan)
		for (uint64_t bits = store->nonzero[index]; bits; bits &= bits - 1)
			block[__builtin_ctzll(bits)] = 1;

	for (unsigned int v = 0; v < store->kept_side; v++)
		for (unsigned int u = 0; u < store->kept_side; u++)
			block[v * DCTSIZE + u] = *kept++;
}

/* Scans ask for writable rows; the final inverse DCT does not. */
static JBLOCKARRAY access_rows(j_common_ptr jpeg, struct jvirt_barray_control *store,
			       JDIMENSION start, JDIMENSION rows, boolean writable)
{
	size_t index = (size_t)store->window_start * store->blocks_per_row;

	for (unsigned int y = 0; y < store->dirty_rows; y++)
		for (unsigned int x = 0; x < store->blocks_per_row; x++)
			pack_block(store, index++, store->window[y][x]);

	index = (size_t)start * store->blocks_per_row;
	for (unsigned int y = 0; y < rows; y++) {
		memset(store->window[y], 0, store->blocks_per_row * sizeof(JBLOCK));
		for (unsigned int x = 0; x < store->blocks_per_row; x++)
			unpack_block(store, index++, store->window[y][x], writable);
	}

	store->window_start = start;
	store->dirty_rows = writable ? rows : 0;
	return store->window;
}

static void *pool_zalloc(j_common_ptr jpeg, int pool, size_t size)
{
	return memset(jpeg->mem->alloc_large(jpeg, pool, size), 0, size);
}

static struct jvirt_barray_control *create_store(j_common_ptr jpeg, int pool, boolean pre_zero,
						 JDIMENSION blocks_per_row, JDIMENSION rows,
						 JDIMENSION window_rows)
{
	struct jvirt_barray_control *store = pool_zalloc(jpeg, pool, sizeof(*store));
	unsigned int side = DCTSIZE / ((j_decompress_ptr)jpeg)->scale_denom;
	size_t blocks = (size_t)blocks_per_row * rows;

	store->blocks_per_row = blocks_per_row;
	store->kept_side = side;
	store->nonzero = pool_zalloc(jpeg, pool, blocks * sizeof(*store->nonzero));
	store->kept = pool_zalloc(jpeg, pool, blocks * side * side * sizeof(*store->kept));
	store->window = jpeg->mem->alloc_barray(jpeg, pool, blocks_per_row, window_rows);
	return store;
}

/* Call it before jpeg_start_decompress(), with a scale of 1/2, 1/4 or 1/8. */
void jpeg_use_compact_store(struct jpeg_decompress_struct *jpeg)
{
	jpeg->mem->request_virt_barray = create_store;
	jpeg->mem->access_virt_barray = access_rows;
}
