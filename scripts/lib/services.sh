# shellcheck shell=bash
# What only the local stack needs: PostGIS, and the services built.

has_postgis() {
  compgen -G '/usr/share/postgresql/*/extension/postgis.control' >/dev/null ||
    { ! has_apt && command -v pg_ctl >/dev/null; }
}

ensure_postgis() {
  has_postgis && return
  local purpose="for the local stack's database" advice="Install PostgreSQL and PostGIS, and put pg_ctl on the PATH."
  # This one knows which version of PostgreSQL the system has.
  install_packages "$purpose" "$advice" postgresql-common
  local version
  version=$(/usr/share/postgresql-common/supported-versions | tail -1)
  install_packages "$purpose" "$advice" "postgresql-$version" "postgresql-$version-postgis-3"{,-scripts}
}

ensure_services() {
  local stamp=$LORE_ROOT/stack/servers/target/built
  ensure_postgis
  changed_since "$stamp" common/platform {geo,feature,train,predict,viz}-service/app stack/servers || return 0
  ensure_system
  say "Building the services. The first build downloads Quarkus and Kafka, and takes a few minutes."
  mkdir -p "${stamp%/*}"
  touch "$stamp.new"
  maven -q -Dquick -Dmaven.test.skip -pl '!stack' package >&2 || fail "the build failed; the cause is above"
  mv "$stamp.new" "$stamp"
}
