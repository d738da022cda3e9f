# shellcheck shell=bash
# Sets $jdk25 to the home of a JDK 25, or to nothing.
jdk25=
for home in "${JAVA25_HOME-}" /usr/lib/jvm/*25*; do
  if [ -z "$jdk25" ] && grep -qs '^JAVA_VERSION="25' "$home/release"; then
    jdk25=$home
  fi
done
