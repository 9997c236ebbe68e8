# SPDX-License-Identifier: GPL-2.0-only
"""Each form of each format gives the pixels that were put in, or those that Pillow reads."""

import itertools

import numpy as np
from PIL import Image, ImageOps

import writers as w
from host import SIZE, PictureTest, decode, encode, exif, noise, over_white, picture, scene


def to_8_bits(samples, maximum):
    return np.floor(samples * 255 / maximum + 0.5)


def palette_of(depth, channels=3):
    return noise((1 << depth, 1), channels, seed=2)[0]


class Png(PictureTest):
    def test_pillow_modes(self):
        for mode in "1", "L", "P", "RGB":
            with self.subTest(mode):
                image = picture(noise()).convert(mode)
                self.assert_decodes(encode(image, "PNG"), image)

    def test_every_depth_plain_and_interlaced(self):
        forms = [(1, 1), (1, 2), (1, 4), *itertools.product((1, 2, 3, 4), (8, 16))]
        for (channels, depth), interlace in itertools.product(forms, (False, True)):
            with self.subTest(channels=channels, depth=depth, interlace=interlace):
                samples = noise(channels=channels, top=1 << depth)
                expected = to_8_bits(samples, (1 << depth) - 1)
                if channels % 2 == 0:
                    rgba = expected[..., [0, 0, 0, 1]] if channels == 2 else expected
                    expected = over_white(rgba)
                self.assert_decodes(w.png_file(samples, bitdepth=depth, interlace=interlace),
                                    expected)

    def test_palette_with_alpha(self):
        for depth in 1, 2, 4, 8:
            palette, indices = palette_of(depth, 4), noise(channels=1, top=1 << depth)
            data = w.png_file(indices, bitdepth=depth, palette=palette.tolist(), interlace=True)
            self.assert_decodes(data, over_white(palette[indices[..., 0]]))

    def test_colour_key_is_white(self):
        samples = noise(channels=1, top=4)
        self.assert_decodes(w.png_file(samples, bitdepth=8, transparent=2),
                            np.where(samples == 2, 255, samples))

    def test_interlacing_does_not_change_scaling(self):
        for size in (1, 1), (2, 9), (9, 2), (150, 101):
            plain, interlaced = (self.fit(w.png_file(noise(size), interlace=interlace))
                                 for interlace in (False, True))
            self.assert_close(interlaced, plain)

    def test_exif_orientation(self):
        image = picture(noise(SIZE[::-1]))
        self.assert_decodes(encode(image, "PNG", exif=exif(6)), image.rotate(-90, expand=True))


class Jpeg(PictureTest):
    def test_colour_spaces_and_scans(self):
        forms = itertools.product(("L", "RGB"), (False, True), ("4:4:4", "4:2:2", "4:2:0"))
        for mode, progressive, subsampling in forms:
            with self.subTest(mode, progressive=progressive, subsampling=subsampling):
                data = encode(scene(SIZE).convert(mode), "JPEG", progressive=progressive,
                              subsampling=subsampling)
                self.assert_decodes(data, decode(data))

    def test_restart_markers_and_arithmetic_coding(self):
        data = encode(scene(SIZE), "JPEG")
        for options in ["-restart", "1B"], ["-arithmetic"], ["-arithmetic", "-progressive"]:
            self.assert_decodes(w.pipe(data, "jpegtran", *options), decode(data))

    def test_cmyk(self):
        inks = noise(channels=4)
        data = encode(picture(inks, "CMYK"), "JPEG", quality=100)
        self.assert_decodes(data, (255 - inks[..., :3]) * (255 - inks[..., 3:]) / 255, 3)
        # Without Adobe's marker the same samples are not inverted.
        self.assert_decodes(data.replace(b"Adobe", b"Other"),
                            inks[..., :3] * inks[..., 3:] / 255, 3)

    def test_exif_orientations(self):
        for orientation, order in itertools.product(range(10), "<>"):
            with self.subTest(orientation=orientation, order=order):
                tags = exif(orientation)
                tags.endian = order
                data = encode(scene(SIZE), "JPEG", exif=tags)
                upright = ImageOps.exif_transpose(decode(data))
                self.assert_close(self.fit(data, upright.size), upright)

    def test_large_metadata_and_trailer(self):
        """Phones add XMP, a profile, and a video after the picture."""
        data = encode(scene(SIZE), "JPEG", exif=exif(3), icc_profile=bytes(100000))
        xmp = b"\xff\xe1\xff\xff" + b"http://ns.adobe.com/xap/1.0/".ljust(0xffff - 2, b"\0")
        self.assert_decodes(data[:2] + xmp + data[2:] + b"ftypmp42", decode(data).rotate(180))

    def test_damaged_exif_is_ignored(self):
        data = encode(scene(SIZE), "JPEG", exif=b"Exif\0\0MM\0*\xff\xff\xff\xf0junk")
        self.assert_decodes(data, decode(encode(scene(SIZE), "JPEG")))

    def test_reduced_in_the_dct(self):
        """Sizes that are decoded at 1/2 and 1/4, the progressive ones from the compact store."""
        for size, subsampling in ((2501, 1701), "4:4:4"), ((5003, 3403), "4:2:0"):
            baseline = encode(scene(size), "JPEG", quality=90, subsampling=subsampling)
            expected = decode(baseline).resize((250, 170), Image.BOX)
            for data in baseline, w.pipe(baseline, "jpegtran", "-progressive"):
                self.assert_close(self.fit(data, expected.size), expected, 5)

    def test_compact_store_keeps_detail(self):
        stripes = np.tile(np.repeat([[64], [192]], 4, axis=0), (1704, 313, 1))
        data = encode(picture(stripes), "JPEG", quality=95, progressive=True)
        row = self.fit(data, (626, 426))[200, :, 0]
        self.assertGreater(row[1::2].min() - row[0::2].max(), 100)


class Bmp(PictureTest):
    def test_pillow_modes(self):
        for mode in "1", "L", "P", "RGB":
            with self.subTest(mode):
                image = picture(noise()).convert(mode)
                self.assert_decodes(encode(image, "BMP"), image)

    def test_netpbm_windows_and_os2(self):
        for colors, dialect in itertools.product((2, 16, 200), ("-windows", "-os2")):
            image = picture(noise()).quantize(colors).convert("RGB")
            self.assert_decodes(w.pipe(encode(image, "PPM"), "ppmtobmp", dialect), image)

    def test_indexed_with_every_header(self):
        for depth, header in itertools.product((1, 2, 4, 8), (w.CORE, w.INFO, w.OS2, w.V4, w.V5)):
            with self.subTest(depth=depth, header=header):
                palette, indices = palette_of(depth), noise(top=1 << depth)[..., 0]
                data = w.plain_bmp(indices, depth, header=header, palette=palette,
                                   top_down=header == w.V4, gap=header % 7)
                self.assert_decodes(data, palette[indices])

    def test_direct_colour(self):
        rgb555, rgb888 = (0x7c00, 0x3e0, 0x1f), (0xff0000, 0xff00, 0xff)
        for depth, header, compression, masks in (
                (16, w.INFO, w.BI_RGB, rgb555),
                (16, w.INFO, w.BI_BITFIELDS, (0xf800, 0x7e0, 0x1f)),
                (16, w.V3, w.BI_BITFIELDS, (0xf00, 0xf0, 0xf, 0xf000)),
                (24, w.V5, w.BI_RGB, rgb888),
                (32, w.INFO, w.BI_RGB, rgb888),
                (32, w.V4, w.BI_BITFIELDS, (0x3ff00000, 0xffc00, 0x3ff)),
                (32, w.INFO, w.BI_ALPHABITFIELDS, (0xff, 0xff00, 0xff0000, 0xff000000)),
                (32, w.V5, w.BI_BITFIELDS, (*rgb888, 0xff000000))):
            with self.subTest(depth=depth, header=header, compression=compression):
                values = noise(top=1 << depth)[..., 0]
                expected = np.dstack([to_8_bits(values & mask, mask) for mask in masks])
                data = w.plain_bmp(values, depth, header=header, compression=compression,
                                   masks=() if compression == w.BI_RGB else masks)
                self.assert_decodes(data, over_white(expected) if len(masks) == 4 else expected)

    def test_alpha_that_is_all_zero_is_unused(self):
        rgba = np.dstack([noise(), np.zeros(SIZE[::-1], int)])

        def data():
            return w.plain_bmp(rgba @ (1 << np.arange(0, 32, 8)), 32, header=w.V5,
                               compression=w.BI_BITFIELDS,
                               masks=(0xff, 0xff00, 0xff0000, 0xff000000))

        self.assert_decodes(data(), rgba[..., :3])
        rgba[10, 10, 3] = 255
        self.assert_decodes(data(), over_white(rgba))

    def test_run_lengths(self):
        for depth in 4, 8:
            palette, indices = palette_of(depth), noise(top=3)[..., 0] * 7
            data = w.rle_bmp(indices, depth, palette)
            self.assert_decodes(data, palette[indices])
            self.assert_decodes(data, decode(w.pipe(data, "bmptopnm")))

    def test_run_length_jumps_and_early_end(self):
        palette, expected = palette_of(4), np.zeros(SIZE[::-1], int)
        expected[-1, :3] = 1, 2, 1
        expected[-3, 8:] = 7
        runs = bytes([3, 0x12, 0, 2, 5, 2, 255, 0x77, 0, 1])
        self.assert_decodes(w.bmp_file(SIZE, 4, runs, compression=w.BI_RLE4, palette=palette),
                            palette[expected])


class Pnm(PictureTest):
    def test_pillow_modes_raw_and_plain(self):
        for mode in "1", "L", "RGB":
            image = picture(noise()).convert(mode)
            self.assert_decodes(encode(image, "PPM"), image)
            self.assert_decodes(w.pipe(encode(image, "PPM"), "pnmtoplainpnm"), image)

    def test_bitmaps_with_comments(self):
        bits = noise(channels=1, top=2)
        for kind, newline in itertools.product((1, 4), ("\n", "\r\n", "\r")):
            self.assert_decodes(w.pnm_file(kind, bits, newline=newline), 255 - 255 * bits)

    def test_every_maximum(self):
        for kind, maximum in itertools.product((2, 3, 5, 6), (1, 15, 255, 256, 1023, 65535)):
            with self.subTest(kind=kind, maximum=maximum):
                samples = noise(channels=1 if kind % 3 else 3, top=maximum + 1)
                self.assert_decodes(w.pnm_file(kind, samples, maximum), to_8_bits(samples, maximum))

    def test_first_sample_looks_like_a_blank(self):
        samples = noise(channels=1)
        for first, newline in itertools.product(b"\n #", ("\n", "\r\n", "\r")):
            samples[0, 0] = first
            self.assert_decodes(w.pnm_file(5, samples, 255, newline), samples)

    def test_byte_order_mark(self):
        self.assert_decodes(b"\xef\xbb\xbf" + w.pnm_file(3, noise(), 255, "\r\n"), noise())
