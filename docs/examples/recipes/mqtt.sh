#!/bin/sh
# Feeds mqtt.xml each message under home/, as {"TOPIC": PAYLOAD}. Its arguments go to mosquitto_sub.
#
#     ./mqtt.sh -h BROKER | glowtext screen mqtt.xml
exec mosquitto_sub -t 'home/#' -F '{"%t": %p}' "$@"
