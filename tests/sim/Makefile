# SPDX-License-Identifier: GPL-2.0-only
# The emulator's host programs. tests/sim/launch runs this when one is stale.

OUT := ../../build/sim
CC := gcc
CFLAGS := -std=gnu11 -O2 -g -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	  -Wmissing-prototypes -Wshadow
SANITIZE := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all

HEADERS := $(wildcard model/*.h host/*.h unit/*.h)
COMMON := $(wildcard model/*.c) host/host.c host/player.c
UNIT := $(COMMON) $(wildcard unit/*.c)

all: $(OUT)/replay $(OUT)/modules $(OUT)/unit

$(OUT)/replay $(OUT)/modules: $(OUT)/%: $(OUT)/plain/host/%.o $(COMMON:%.c=$(OUT)/plain/%.o)
	$(CC) $(CFLAGS) -o $@.new $^ -lpng
	mv $@.new $@

$(OUT)/unit: $(UNIT:%.c=$(OUT)/sanitized/%.o)
	$(CC) $(CFLAGS) $(SANITIZE) -o $@.new $^ -lpng
	mv $@.new $@

$(OUT)/plain/%.o: %.c $(HEADERS) Makefile
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(OUT)/sanitized/%.o: %.c $(HEADERS) Makefile
	mkdir -p $(@D)
	$(CC) $(CFLAGS) $(SANITIZE) -c -o $@ $<

.PHONY: all
