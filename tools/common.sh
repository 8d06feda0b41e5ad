# shellcheck shell=bash
# Set-up shared by the commands in this folder. All its chatter goes to standard error.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
build_root=${SE1P_BUILD_DIR:-$root/build}
host=$build_root/host
# shellcheck disable=SC2034 # for the commands that source this file
dev=$build_root/dev
host_requirements=${SE1P_HOST_REQUIREMENTS:-$root/tools/requirements-host.txt}
build=$build_root
cmake_options=()
build_packages=(g++ cmake ninja-build python3-venv libfftw3-dev libhwy-dev libboost-dev libeigen3-dev)
if [[ ${SE1P_KOKKOS:-0} != 0 ]]; then
  build=$build_root/kokkos
  cmake_options+=(-DSE1P_KOKKOS=ON)
  build_packages+=(libtrilinos-kokkos-dev)
fi

if command -v ccache >/dev/null; then
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_DIR=${CCACHE_DIR:-$build_root/ccache}
fi

fail() {
  echo "se1p: $*" >&2
  exit 1
}

# Installs those of the Debian packages that are missing, or says how to.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    [[ -d $build ]] || echo "se1p: this needs your system's equivalents of: $*" >&2
    return
  fi
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package; do
    [[ $installed$'\n' =~ (^|$'\n')"installed $package"$'\n' ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    sudo -n true 2>/dev/null ||
      fail "system packages are missing. Install them with:
  sudo apt-get update && sudo apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  echo "se1p: installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# need_environment FOLDER REQUIREMENTS: a Python environment with exactly these requirements.
need_environment() {
  local folder=$1 requirements=$2 wanted
  wanted="$folder $(<"$requirements")"
  [[ -x $folder/bin/python && -f $folder/installed && $(<"$folder/installed") == "$wanted" ]] && return
  echo "se1p: installing $(basename "$requirements") into $folder" >&2
  python3 -m venv --clear "$folder" >&2 </dev/null
  "$folder/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile \
    -r "$requirements" >&2 </dev/null
  echo "$wanted" >"$folder/installed"
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) && return
  echo "$output" >&2
  fail "failed: $*"
}

# configure FOLDER [OPTION...]: runs CMake unless it has already had these options there.
configure() {
  local folder=$1 option stamp=$1/configured
  shift
  if [[ ! -f $folder/build.ninja || ! -f $stamp || $(head -n 1 "$stamp") != "$root $host" ]]; then
    echo "se1p: building in $folder" >&2
    mkdir -p "$folder"
    rm -f "$folder/CMakeCache.txt" "$stamp"
    quietly cmake -S "$root" -B "$folder" -G Ninja "-DSE1P_HOST_PYTHON=$host/bin/python" "$@"
    printf '%s\n' "$root $host" "$@" >"$stamp"
  fi
  for option; do
    grep -qxF -- "$option" "$stamp" && continue
    quietly cmake -S "$root" -B "$folder" "$option"
    echo "$option" >>"$stamp"
  done
}

# build_targets TARGET...: brings the packages, the host LAMMPS and these targets up to date.
# Several commands may start at once, so it holds a lock.
build_targets() {
  mkdir -p "$build_root"
  {
    flock 9
    need_packages "${build_packages[@]}"
    need_environment "$host" "$host_requirements"
    configure "$build" "${cmake_options[@]}"
    # With the joined sources named relative to the build folder, ccache serves other folders too.
    CCACHE_BASEDIR=$build/CMakeFiles quietly ninja -C "$build" "$@"
  } 9>"$build_root/lock"
}

# Makes the host LAMMPS find its MPI, its potential files and the plugin, and sets $lmp to it.
use_host() {
  local found=("$host"/lib/python*/site-packages/lammps/lmp)
  # shellcheck disable=SC2034 # for the commands that source this file
  lmp=${found[0]}
  export LD_LIBRARY_PATH=$host/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
  export LAMMPS_POTENTIALS=${LAMMPS_POTENTIALS:-$(dirname "$lmp")/share/lammps/potentials}
  export LAMMPS_PLUGIN_PATH=$build${LAMMPS_PLUGIN_PATH:+:$LAMMPS_PLUGIN_PATH}
}
