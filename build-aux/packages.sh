# shellcheck shell=bash disable=SC2034
# The Debian 12 packages that each job needs, and a function that installs the missing ones.

build_packages=(
    gcc libc6-dev meson ninja-build pkgconf gettext nasm libglib2.0-dev libxml2-utils
    libgtk-4-dev libadwaita-1-dev libsndfile1-dev libsoxr-dev libfftw3-dev libarchive-dev
    libgstreamer1.0-dev libgstreamer-plugins-base1.0-dev libjson-glib-dev libcsv-dev flite1-dev
    libx86emu-dev zlib1g-dev desktop-file-utils shared-mime-info
    gstreamer1.0-plugins-base gstreamer1.0-plugins-good gstreamer1.0-alsa
    adwaita-icon-theme librsvg2-common fonts-cantarell fonts-dejavu-core
)
test_packages=(
    xvfb xdotool pulseaudio pulseaudio-utils sox locales appstream
    man-db git
)
ci_packages=(clang-format clang-tidy shellcheck python3-flake8 python3-mypy dpkg-dev file)
fuzz_packages=(clang libclang-rt-dev)

install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This system does not use apt. Talkbench needs its equivalents of:" >&2
        printf '%s\n' "$*" | fold -s -w 96 | sed 's/^/    /' >&2
        return 0
    fi

    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Install these packages as root, then try again: ${missing[*]}" >&2
            return 1
        fi
        apt=(sudo "${apt[@]}")
    fi
    echo "Installing ${missing[*]}" >&2
    "${apt[@]}" update >&2
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2
}
