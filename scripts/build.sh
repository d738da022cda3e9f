# shellcheck shell=sh
# Sourced by the launchers beside it, which set $root to the checkout.
#
#   built SCOPE MODULE...
#
# sets $app to a folder whose lib/ holds the last MODULE's jar and its dependencies in the Maven SCOPE. The other
# MODULEs are those it depends on. The folder is named by a checksum of their sources, so it is built on first use
# and after any change. Maven works on a copy, and so never disturbs a build or a run that is under way.

fail() {
  echo "${0##*/}: $1" >&2
  exit 2
}

# In the C locale a JVM cannot open a file with an accent in its path.
allow_accents() {
  case $(locale charmap 2>/dev/null) in ANSI_X3.4-1968 | US-ASCII | '') export LC_ALL=C.UTF-8 ;; esac
}

built() {
  scope=$1
  shift
  for module; do :; done
  builds=$root/target/launchers
  app=$builds/$module-$(checksum "$@")
  [ -d "$app" ] || (build "$@") >&2 </dev/null || exit
}

checksum() (
  cd "$root" || exit
  for each; do
    set -- "$@" "$each/pom.xml" "$each/src"
    shift
  done
  sum=$(find pom.xml "$@" -path '*/src/test' -prune -o -type f -exec cksum {} + | cksum)
  echo "${sum%% *}"
)

build() {
  command -v mvn >/dev/null || fail "the first run builds the program, which needs Maven (mvn) and a JDK, 17 or later"
  mkdir -p "$builds" && [ -w "$builds" ] || fail "cannot build in $builds"
  lock
  [ -d "$app" ] && return
  echo "Building $module; this happens once, and again when its sources change."
  rm -rf "$builds"/work-*
  work=$builds/work-$$
  copy_sources "$@" || fail "cannot copy the sources to $work"
  run_maven >"$builds/$module.log" 2>&1 || {
    grep ERROR "$builds/$module.log" | head -n 15
    fail "the build failed; its log is $builds/$module.log"
  }
  install_app || fail "cannot write $app"
  rm -rf "$work"
  remove_old_builds
}

# A symbolic link is made in one step and can hold its owner's process id, so a dead owner's lock is recognised.
lock() {
  until ln -s $$ "$builds/lock" 2>/dev/null; do
    owner=$(readlink "$builds/lock")
    if [ -n "$owner" ] && ! kill -0 "$owner" 2>/dev/null; then
      [ "$(readlink "$builds/lock")" = "$owner" ] && rm -f "$builds/lock"
    else
      [ -n "${waiting-}" ] || echo "Waiting for the build that holds $builds/lock."
      waiting=yes
      sleep 1
    fi
  done
  trap 'rm -f "$builds/lock"' EXIT
  trap 'exit 130' INT TERM HUP
}

copy_sources() {
  mkdir "$work" && cp -R "$root/pom.xml" "$root/.mvn" "$work" || return
  for pom in "$root"/*/pom.xml; do
    each=${pom%/pom.xml}
    mkdir "$work/${each##*/}" && cp "$pom" "$work/${each##*/}" || return
  done
  for each; do
    cp -R "$root/$each/src" "$work/$each" || return
  done
}

run_maven() (
  allow_accents
  cd "$work" &&
    MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS-}" mvn --batch-mode -Dquick --projects "$module" --also-make \
      package dependency:copy-dependencies -DincludeScope="$scope"
)

install_app() {
  mkdir -p "$work/$module/src/main/dist" &&
    mv "$work/$module/src/main/dist" "$work/app" &&
    mv "$work/$module/target/dependency" "$work/app/lib" &&
    mv "$work/$module/target/resolvent-$module"-*.jar "$work/app/lib" &&
    touch "$work/app" &&
    mv "$work/app" "$app"
}

# The build before this one stays, since a long run may still be loading classes from it.
remove_old_builds() (
  # shellcheck disable=SC2012 # The names are our own.
  cd "$builds" && ls -dt "$module"-* | tail -n +3 | while read -r old; do rm -rf "$old"; done
)
