# shellcheck shell=bash disable=SC2154 # run sets the variables

# A wheel's folder is an installed LAMMPS like any other.
lammps=$work/update0/lammps
cmake=(cmake -S "$root" -B "$work/build" -G Ninja "-DMPI_CXX_COMPILER=$host/bin/mpicxx")

# expect_refusal PATTERN OPTION...
expect_refusal() {
  expect "$1.*Configuring incomplete" "${cmake[@]}" "-DCMAKE_PREFIX_PATH=$lammps" "${@:2}"
  rm -rf "$work/build"
}
expect_refusal "which does not exist" "-DCMAKE_PREFIX_PATH=$work/mistyped"
expect_refusal "libhwy-dev.*highway-devel.*conda" -DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON
expect_refusal "libfftw3-dev.*fftw-devel.*conda" -DFFTW3_LIBRARY=OFF
expect_refusal "libboost-dev.*boost-devel.*conda" -DSE1P_BOOST_INCLUDE_DIR=OFF
expect_refusal "libeigen3-dev.*eigen3-devel.*conda" -DSE1P_EIGEN_INCLUDE_DIR=OFF
mv "$lammps/include/lammps/fmt" "$work/fmt"
expect_refusal "fmt/format.h.*LAMMPS_SOURCE_DIR.*29 Aug 2024"
mv "$work/fmt" "$lammps/include/lammps/fmt"
echo "CMake names what is wrong: ok"

# The wheel of the project was optimized. This build is about the other update, an FFTW without single
# precision, and where the files go. It takes a third of the time without that.
quick_build=(-DFFTW3F_LIBRARY=OFF -DCMAKE_CXX_FLAGS_RELEASE=-DHWY_COMPILE_ONLY_STATIC)
quietly "${cmake[@]}" "-DCMAKE_PREFIX_PATH=$lammps" "${quick_build[@]}"
quietly cmake --build "$work/build"
quietly cmake --install "$work/build" --prefix "$work/prefix"
quietly cpack --config "$work/build/CPackConfig.cmake" -B "$work/archive"
rm -rf "$work/build"
tar -xf "$work"/archive/*.tar.gz -C "$work/archive"
for prefix in "$work/prefix" "$work"/archive/se1p-*/; do
  lmp=(env "LD_LIBRARY_PATH=$host/lib" "LAMMPS_PLUGIN_PATH=$prefix/lib/lammps/plugins" "$lammps/lmp")
  cd "$prefix/share/se1p/examples/nacl-nanowire" || exit
  expect_example "${lmp[@]}"
  expect "grid precision = double.*precision mixed" "${lmp[@]}" -sf simd -in in.nacl-nanowire \
    -var steps 2 -log none
done
# A chain of alternating charges has an energy of -ln 2 for each.
for style in coul/long coul/long/exact coul/long/simd; do
  PYTHONPATH=$root/src/python python3 -B -c 'from se1p.check import CHAIN; print(CHAIN)' |
    sed "s|coul/long/simd|$style|" >in.chain
  expect "Energy: -0.69314[67]" "${lmp[@]}" -in in.chain -log none
done
echo "CMake and CPack, for another update of LAMMPS: ok"

quietly cmake -S "$work/prefix/share/se1p/examples/core-library" -B "$work/madelung" -G Ninja \
  "-DCMAKE_PREFIX_PATH=$work/prefix"
quietly cmake --build "$work/madelung"
[[ $("$work/madelung/madelung") == -0.6931471806 ]] || fail "the core library did not give -ln 2"
echo "find_package(SE1P): ok"
