# The licences in the wheel. LAMMPS is under GPL 2 only, which the Apache licence does not go with.
# So a wheel may be passed on only if its Highway is also under the BSD licence.

option(SE1P_REDISTRIBUTABLE "Stop unless the wheel may be passed on to others" OFF)
set(first_bsd_highway 1.0.6)

if(hwy_VERSION VERSION_GREATER_EQUAL first_bsd_highway)
  get_filename_component(prefix ${hwy_DIR}/../../.. ABSOLUTE)
  set(folders ${prefix}/share/licenses/highway /usr/share/licenses/highway /usr/share/doc/libhwy-dev)
  # Conda leaves the licences of a package in its cache.
  file(GLOB records ${prefix}/conda-meta/libhwy-[0-9]*.json)
  foreach(record IN LISTS records)
    file(READ ${record} json)
    string(JSON package ERROR_VARIABLE ignored GET "${json}" extracted_package_dir)
    list(PREPEND folders ${package}/info/licenses)
  endforeach()
  find_file(SE1P_BSD_LICENSE NAMES LICENSE-BSD3 LICENSE copyright PATHS ${folders} NO_DEFAULT_PATH
            DOC "The text of Highway's BSD licence")
  if(SE1P_BSD_LICENSE)
    file(STRINGS ${SE1P_BSD_LICENSE} has_bsd_text REGEX "Redistributions in binary form")
  endif()
  string(CONCAT obstacle "the text of Highway's BSD licence was not found. Name it with "
         "-C cmake.define.SE1P_BSD_LICENSE=<the file>.")
else()
  string(CONCAT obstacle "this Highway is under the Apache License 2.0 alone, which does not go with "
         "GPL 2.\nBuild it with Highway ${first_bsd_highway} or later for that.")
endif()

if(has_bsd_text)
  file(REAL_PATH ${SE1P_BSD_LICENSE} license)
  install(FILES ${license} DESTINATION se1p/licenses RENAME BSD-3-Clause)
  string(CONCAT terms "Highway is used under its BSD licence: see the file BSD-3-Clause. The wheel may "
         "be passed on under\nversion 2 of the GNU General Public License, with its source.")
elseif(SE1P_REDISTRIBUTABLE)
  message(FATAL_ERROR "This wheel could not be passed on: ${obstacle}")
else()
  set(terms "This wheel is for your own use. Do not pass it on:\n${obstacle}")
  find_file(SE1P_APACHE_LICENSE NAMES Apache-2.0 highway/LICENSE NO_DEFAULT_PATH
            PATHS /usr/share/common-licenses /usr/share/licenses DOC "The text of Highway's licence")
  if(SE1P_APACHE_LICENSE)
    file(REAL_PATH ${SE1P_APACHE_LICENSE} license)
    install(FILES ${license} DESTINATION se1p/licenses RENAME Apache-2.0)
  endif()
endif()

configure_file(${CMAKE_CURRENT_LIST_DIR}/NOTICE.in NOTICE @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/NOTICE DESTINATION se1p/licenses)
install(FILES LICENSE DESTINATION se1p/licenses RENAME GPL-2.0) # FFTW's too
