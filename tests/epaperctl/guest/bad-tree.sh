# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# A device tree with one mistake for each panel.
# shellcheck source=steps.sh
. ./steps.sh

record doctor epaperctl doctor
