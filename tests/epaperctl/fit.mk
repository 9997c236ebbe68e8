# SPDX-License-Identifier: GPL-2.0-only
# Read after the tool's own: make -C tools -f Makefile -f .../fit.mk O=DIR DIR/fit

$(O)/fit: $(O)/fit.o $(picture_objects)
	$(link)

$(O)/fit.o: ../tests/epaperctl/fit.c $(wildcard *.h picture/*.h)
	@mkdir -p $(@D)
	$(compile) -c -o $@ $<
