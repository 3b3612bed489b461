#!/bin/sh
# For electron-builder's own .deb, which installs under /opt. dpkg's triggers refresh the desktop's databases.
set -e
ln -sf /opt/Shapescope/shapescope /usr/bin/shapescope
chmod 4755 /opt/Shapescope/chrome-sandbox
