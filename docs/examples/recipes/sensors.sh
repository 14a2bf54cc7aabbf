#!/bin/sh
# Feeds sensors.xml from lm-sensors.
#
#     ./sensors.sh | glowtext screen sensors.xml
while sensors -j; do
    sleep 2
done
