# shellcheck shell=bash disable=SC2154
# The JVM's ahead-of-time cache beside the jar, which halves a short run. Needs jdk and jar set.

# The JVM does not notice every change, so a stamp holds the jar's date and all else that matters.
is_cache_current() {
  [[ -r $stamp && ! $stamp -nt $jar && ! $stamp -ot $jar && $(<"$stamp") == "$1" ]]
}

# Learns from some short runs. The stamp is left even if that fails, so that it is not tried again.
make_cache() (
  # Ranks that start together do not wait for the one that makes it.
  try_lock "$cache.pid" && ! is_cache_current "$1" || exit 0
  echo "kindred: preparing for quick starts, which takes a few seconds..." >&2
  rm -rf -- "$stamp" "$cache" "$cache.new"
  mkdir -- "$cache.new" && cd -- "$cache.new" && printf '%s' "$1" >stamp && touch -r "$jar" stamp || exit 0
  # The cache must hold no code for this one processor.
  flags="-XX:AOTCacheOutput=cache -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching"
  if env -i PATH="$PATH" LC_ALL=C.UTF-8 JAVA_HOME="$jdk" KINDRED_NO_BUILD=1 KINDRED_JAVA_OPTS="$flags" \
    "$self" --rehearse </dev/null >"$cache.log" 2>&1 && [[ -f cache ]]; then
    mv -- cache "$cache"
  fi
  mv -- stamp "$stamp"
  rm -rf -- "$cache.new"
)

# Adds the cache to options, given the user's own flags.
use_cache() {
  local cache=${jar%.jar}.aot stamp=${jar%.jar}.aot.stamp key picocli
  # picocli's bytecode is too old for the cache. On the boot class path it is at least not verified.
  for picocli in "${jar%/*}"/dependencies/picocli-*.jar; do :; done
  options+=("-Xbootclasspath/a:$picocli")
  [[ ${KINDRED_CACHE:-} != off && ! $1 =~ -Xshare|SharedArchive|AOT ]] || return 0
  key="$jar $jdk $(<"$jdk/release") $(<"$scripts/jvm.options")"
  if [[ (-z ${KINDRED_NO_BUILD:-} || ${KINDRED_CACHE:-} == make) && -w ${jar%/*} ]]; then
    is_cache_current "$key" || make_cache "$key" || true
  fi
  if [[ -r $cache ]] && is_cache_current "$key"; then
    # With some heaps and collectors the JVM does without it, and need not say so.
    options+=("-XX:AOTCache=$cache" '-Xlog:aot*=off,cds*=off:stdout' '-Xlog:aot*=off,cds*=off:stderr')
    # Compiling at once all that was hot in the rehearsal only delays a short run.
    options+=(-XX:+UnlockDiagnosticVMOptions -XX:-AOTReplayTraining)
  fi
}
