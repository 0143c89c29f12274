# shellcheck shell=bash
# Finds or builds libgdalalljni, the native half of GDAL's Java bindings, which Debian does not ship.

GDAL_ADVICE="Install GDAL 3.4 or later with its Java bindings (Fedora: dnf install gdal gdal-java;
Arch, macOS: build GDAL with -DBUILD_JAVA_BINDINGS=ON), put gdalinfo on PATH, and set
LORE_GDAL_JNI to the folder that holds libgdalalljni."

# Sets GDAL_VERSION and LORE_GDAL_JNI.
ensure_gdal() {
  command -v gdalinfo >/dev/null || install_packages "to read maps and rasters" "$GDAL_ADVICE" gdal-bin
  GDAL_VERSION=$(gdal_version)
  local cached=$LORE_CACHE/gdal-jni-$GDAL_VERSION folder
  for folder in "${LORE_GDAL_JNI:-}" "$cached" /usr/lib/jni /usr/lib/*/jni /usr/lib/java/gdal /usr/lib64/gdal \
    /usr/lib64/jni /usr/local/lib /usr/local/lib/jni /opt/homebrew/lib; do
    if [[ -n $folder && (-f $folder/libgdalalljni.so || -f $folder/libgdalalljni.dylib) ]]; then
      export LORE_GDAL_JNI=$folder
      return
    fi
  done
  install_packages "to build GDAL's Java bindings" "$GDAL_ADVICE" swig g++ xz-utils
  say "Building the Java bindings of GDAL $GDAL_VERSION into $cached"
  local work
  mkdir -p "$cached"
  work=$(mktemp -d "$cached/build.XXXXXX")
  (cd "$work" && fetch_gdal_source && compile_gdal_jni) >"$cached/build.log" 2>&1 ||
    fail "could not build GDAL's Java bindings; see $cached/build.log"
  mv "$work/libgdalalljni.so" "$cached/"
  rm -rf "$work"
  export LORE_GDAL_JNI=$cached
}

# Uses a private apt state, so that the system's own source lists stay as they are.
fetch_gdal_source() {
  mkdir -p apt/parts apt/lists/partial apt/cache source headers
  local file version
  for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.list; do
    [[ ! -f $file ]] || sed -nE 's/^deb (.*)/deb \1\ndeb-src \1/p' "$file" >>apt/parts/all.list
  done
  for file in /etc/apt/sources.list.d/*.sources; do
    [[ ! -f $file ]] || sed -E 's/^Types:.*/Types: deb deb-src/' "$file" >"apt/parts/${file##*/}"
  done
  local apt=(apt-get -qq -o Acquire::Retries=5 -o Dir::Etc::sourcelist=/dev/null -o "Dir::Etc::sourceparts=$PWD/apt/parts"
    -o "Dir::State::lists=$PWD/apt/lists" -o "Dir::Cache=$PWD/apt/cache" -o "APT::Sandbox::User=$(id -un)")
  "${apt[@]}" update || true
  version=$(dpkg-query -W -f='${source:Version}' gdal-bin)
  { "${apt[@]}" source --download-only "gdal=$version" || "${apt[@]}" source --download-only gdal; } &&
    "${apt[@]}" download libgdal-dev &&
    tar -xf gdal_"$GDAL_VERSION"*.orig.tar.* -C source --strip-components=1 &&
    dpkg -x libgdal-dev_*.deb headers
}

compile_gdal_jni() {
  local jdk library module jobs=() job
  jdk=${JAVA_HOME:-$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")")}
  library=$(ldd "$(command -v gdalinfo)" | awk '/libgdal\.so/ { print $3 }')
  for module in gdal ogr osr gdalconst; do
    compile_gdal_module "$module" "$jdk" &
    jobs+=($!)
  done
  for job in "${jobs[@]}"; do wait "$job" || return; done
  g++ -shared -o libgdalalljni.so ./*.o "$library"
}

compile_gdal_module() {
  local module=$1 jdk=$2 swig_flags=(-c++) language=c++
  [[ $module != gdalconst ]] || swig_flags=() language=c
  mkdir -p "java/$module"
  swig -java "${swig_flags[@]}" -Isource/swig/include -Isource/swig/include/java -package "org.gdal.$module" \
    -outdir "java/$module" -o "$module.wrap" "source/swig/include/$module.i" &&
    g++ -x "$language" -c -O1 -w -fPIC -fno-strict-aliasing -Iheaders/usr/include/gdal \
      -I"$jdk/include" -I"$jdk/include/linux" -o "$module.o" "$module.wrap"
}
