# shellcheck shell=sh
# Sourced with $root set to the checkout. Without RESOLVENT_DATA, test data beside the checkout is used if it is there.
if [ -z "${RESOLVENT_DATA-}" ] && [ -d "$root/../shared/data" ]; then
  RESOLVENT_DATA=$root/../shared/data
  export RESOLVENT_DATA
fi
