# What the Python wheel contains besides the package in src/python.

install(TARGETS se1pplugin LIBRARY DESTINATION se1p)
install(DIRECTORY examples potentials DESTINATION se1p ${se1p_outputs_left_out})

find_program(SE1P_PATCHELF patchelf REQUIRED)
get_target_property(hwy_kind hwy::hwy TYPE)
set(bundled ${FFTW3_LIBRARY})
if(FFTW3F_LIBRARY)
  list(APPEND bundled ${FFTW3F_LIBRARY})
endif()
if(NOT hwy_kind STREQUAL STATIC_LIBRARY)
  list(APPEND bundled $<TARGET_FILE:hwy::hwy>)
endif()
list(FILTER bundled EXCLUDE REGEX "\\.a$")
target_link_options(se1pplugin PRIVATE LINKER:--exclude-libs=libfftw3.a:libfftw3f.a:libhwy.a)
install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND [[${SE1P_HOST_PYTHON}]]
  [[${CMAKE_CURRENT_LIST_DIR}/bundle_libraries.py]] [[${SE1P_PATCHELF}]] [[${CMAKE_NM}]]
  \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/se1p/se1pplugin.so\" [[${bundled}]])")

include(${CMAKE_CURRENT_LIST_DIR}/SE1PWheelLicenses.cmake)
