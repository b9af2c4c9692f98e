# Where the script "millrace" gets its jars in an unpacked archive: from lib. Nothing is ever written there.

core_folder=$root/lib/millrace-core

find_jars() {
  local module folder
  for module in "$@"; do
    folder=$root/lib/millrace-${module##*/}
    if [[ ! -d $folder ]]; then
      case $module in
        bench) fail "the benchmarks are not in the archive. Run them in a checkout." 2 ;;
        integrations/flink)
          fail "the Flink runner comes in millrace-$(print_version)-flink.tar.gz. Unpack it in the same place as this archive."
          ;;
        integrations/columnar)
          fail "Parquet and ORC come in millrace-$(print_version)-columnar.tar.gz. Unpack it in the same place as this archive."
          ;;
        *) fail "$folder is missing. Unpack the archive again." ;;
      esac
    fi
    folders+=("$folder")
  done
}

list_integrations() {
  local folder
  {
    printf '%s\n' columnar flink
    for folder in "$root"/lib/millrace-*; do echo "${folder##*/millrace-}"; done
  } | grep -vxE 'cli|core' | sort -u
}

print_version() {
  local jar=("$core_folder"/millrace-core-*.jar)
  jar=${jar[0]##*/millrace-core-}
  printf '%s\n' "${jar%.jar}"
}
