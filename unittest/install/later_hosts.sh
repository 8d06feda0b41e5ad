# shellcheck shell=bash disable=SC2154 # run and with_cmake.sh set the variables
# Later versions of LAMMPS. Renaming members in the headers of this one takes them from the plugin
# and keeps the layout, so the plugin that results can run.

cd "$work" || exit
cat >in.rigid <<'SCRIPT'
variable input_dir index ${root}/unittest/force-styles
include ${input_dir}/in.wire
pair_style coul/long/simd 6.5
pair_coeff * *
kspace_style se1p 1e-8
fix hold all ${shake} 1e-10 100 0 b 1 a 1
fix move all nve
run 10 post no
print "Energy: $(etotal:%.7g) end"
SCRIPT

# expect_with_headers PATTERN SED_OPTION...: the log matches, and the result is that of fix shake.
expect_with_headers() {
  local headers=$work/later/include/lammps energy
  rm -rf "$work/later" "$work/build"
  cp -rl "$lammps" "$work/later" # sed replaces a link, and leaves the original
  sed -i -E "${@:2}" "$headers"/{fix,force,input,modify,pair}.h
  quietly "${cmake[@]}" "-DCMAKE_PREFIX_PATH=$work/later" "${quick_build[@]}"
  quietly cmake --build "$work/build"
  lmp=(env "LD_LIBRARY_PATH=$host/lib" "LAMMPS_PLUGIN_PATH=$work/build" "$lammps/lmp" -in in.rigid
    -log none -var root "$root" -var shake)
  energy=$("${lmp[@]}" shake </dev/null | grep '^Energy: ')
  expect "$1.*$energy" "${lmp[@]}" shake/simd
}

gone='s/\b(fmask|list_post_force|n_post_force|(kspace|pair|fix|compute)_map)\b/former_\1/g'
stage='for (int i = 0; i < nfix; ++i) if (fix[i] == one) former_fmask[i]'
expect_with_headers "Fix shake/simd: instruction set" -e "$gone" \
  -e "/int get_fix_mask/i void set_fix_mask(Fix *one, int bits) { $stage |= bits; }" \
  -e "/int get_fix_mask/i void clear_fix_mask(Fix *one, int bits) { $stage \\&= ~bits; }"
echo "a LAMMPS with set_fix_mask, and without style maps: ok"

expect_with_headers "unknown command of this LAMMPS.*runs as shake, because of this version" \
  -e "$gone" -e 's/\b(instance_me|tabinner)\b/former_\1/g; s/char \*command;/char *former_command;/'
echo "a LAMMPS without the members that are optional: ok"
