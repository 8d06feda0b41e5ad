# shellcheck shell=bash disable=SC2154 # run sets the variables

# with_pip NAME WHAT: installs into a new environment, where lmp and Python must know the styles.
with_pip() {
  local environment=$work/$1 examples=$work/$1-examples example
  python3 -m venv "$environment"
  quietly "$environment/bin/pip" install "$2"
  expect "Update 4.*MPICH.*launcher: $environment/bin/mpiexec .*instruction set: [A-Z].*self-test: passed" \
    "$environment/bin/se1p" check

  quietly "$environment/bin/se1p" examples "$examples"
  expect "already has" "$environment/bin/se1p" examples "$examples"
  for example in nanotube-water nanotube-flow convert-data; do
    cd "$examples/$example" || exit
    expect "Total wall time" "$environment/bin/lmp" -in "in.$example" -var steps 20
  done
  cd "$examples/nacl-nanowire" || exit
  expect_example "$environment/bin/mpiexec" -n 2 "$environment/bin/lmp"
  quietly "$environment/bin/python" -c '
from lammps import lammps
simulation = lammps(cmdargs=["-var", "steps", "20", "-log", "none"])
simulation.file("in.nacl-nanowire")
assert simulation.get_thermo("elong") < 0
loaded = open("/proc/self/maps").read()
assert "/libfftw3" not in loaded and "/libhwy" not in loaded
simulation.close()'
  echo "pip install, $1: ok"
}

# With the compiler, the flags and the headers of the test build, ccache has the objects already.
# Without -E, Python would find the headers in pip's temporary environment first.
printf '#!/bin/sh\nexec "%s" -E "$@"\n' "$host/bin/python" >"$work/host-python"
chmod +x "$work/host-python"
CXX=${CXX:-c++} CCACHE_BASEDIR=$work/wheel-build/CMakeFiles quietly "$host/bin/python" -m pip wheel --no-deps \
  --wheel-dir "$work/wheels" -C "build-dir=$work/wheel-build" -C cmake.define.SE1P_WERROR=ON \
  -C "cmake.define.SE1P_HOST_PYTHON=$work/host-python" "$root"
wheel=$(echo "$work"/wheels/*.whl)
expect 'consistent with the following platform tag: "manylinux' "$dev/bin/auditwheel" show "$wheel"
unpack "$wheel" "$work/unpacked"
licenses=$work/unpacked/se1p/licenses
[[ -s $licenses/GPL-2.0 ]] || fail "the wheel lacks its licence"
if [[ -s $licenses/BSD-3-Clause ]]; then
  expect "may be passed on under version 2" cat "$licenses/NOTICE"
else
  [[ -s $licenses/Apache-2.0 ]] || fail "the wheel lacks Highway's licence"
  expect "Do not pass it on" cat "$licenses/NOTICE"
  expect "could not be passed on" "$host/bin/python" -m pip wheel --no-deps --wheel-dir "$work/refused" \
    -C "build-dir=$work/wheel-build" -C cmake.define.SE1P_REDISTRIBUTABLE=ON \
    -C "cmake.define.SE1P_HOST_PYTHON=$work/host-python" "$root"
fi
symbols=$(nm -D --defined-only --format=just-symbols "$work"/unpacked/se1p/*.so*)
[[ $symbols == *lammpsplugin_init* && $symbols != *fftw* && $symbols != *3hwy* ]] ||
  fail "the wheel exports symbols of FFTW or Highway"

with_pip wheel "$wheel"
if [[ ${1:-} == all ]]; then
  with_pip folder "$root"
  with_pip git "git+file://$root"
fi
