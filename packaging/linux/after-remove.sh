#!/bin/sh
set -e
[ "$1" = upgrade ] || rm -f /usr/bin/shapescope
