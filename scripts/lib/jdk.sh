# shellcheck shell=bash
# Finds the JDK and Maven. Sourced by the other scripts.

# Where scripts/setup puts what it takes from conda-forge.
tools=${XDG_DATA_HOME:-${HOME:-}/.local/share}/kindred/tools

die() {
  printf 'kindred: %s\n' "$1" >&2
  exit "${2:-4}"
}

# Sets jdk to the first Java of version 25 or later that has the given program in its bin/.
find_jdk() {
  local on_path
  for jdk in "${JAVA_HOME:-}" PATH /usr/lib/jvm/* "$tools/lib/jvm" "${CONDA_PREFIX:-}/lib/jvm" \
    "${HOME:-}"/.sdkman/candidates/java/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
    if [[ $jdk == PATH ]]; then
      on_path=$(command -v java) || continue
      jdk=$(readlink -f -- "$on_path")
      jdk=${jdk%/bin/java}
    fi
    if [[ -x $jdk/bin/$1 && -r $jdk/release && $(<"$jdk/release") =~ JAVA_VERSION=\"([0-9]+) ]] &&
      ((BASH_REMATCH[1] >= 25)); then
      return 0
    fi
  done
  return 1
}

no_jdk="Kindred needs a JDK of version 25. Install Debian 13's openjdk-25-jdk, Eclipse Temurin 25 or
conda-forge's openjdk=25, and set JAVA_HOME if it is not under /usr/lib/jvm."

# Sets maven to the program.
find_maven() {
  maven=$(PATH=$PATH:$tools/bin command -v mvn)
}

# Runs Maven on the JDK 25, whichever Java is the default.
run_maven() {
  find_jdk javac || die "$no_jdk Or run scripts/setup."
  find_maven || die "Building needs Maven. Run scripts/setup, or install the package maven."
  JAVA_HOME=$jdk "$maven" -B -ntp "$@"
}

# In the C locale, or one that is not installed, Java cannot open a file with an accent in its name.
fix_locale() {
  case $(locale charmap 2>&1) in
    UTF-8 | ISO-8859-* | EUC-* | KOI8-* | GB* | BIG5*) ;;
    *) export LC_ALL=C.UTF-8 ;;
  esac
}
