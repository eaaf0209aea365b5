# shellcheck shell=bash
# Sourced by the scripts beside it.

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=build-aux/packages.sh
source "$source_dir/build-aux/packages.sh"

# Usage: configure BUILD_DIR [MESON_OPTION...]
configure() {
    local build_dir=$1 log
    shift
    if [[ ! -f $build_dir/build.ninja ]]; then
        log=$(meson setup "$build_dir" "$source_dir" "$@" 2>&1)
    elif (($#)); then
        log=$(meson configure "$build_dir" "$@" 2>&1)
    fi || {
        echo "$log" >&2
        return 1
    }
}

# Usage: run_tests BUILD_DIR [MESON_TEST_OPTION...]
# Meson counts programs; the last line here counts the cases in them.
run_tests() {
    local build_dir=$1 status=0
    shift
    rm -f "$build_dir/meson-logs/testlog.junit.xml"
    meson test -C "$build_dir" --print-errorlogs "$@" || status=$?

    local log=$build_dir/meson-logs/testlog.junit.xml n_passed=0 n_failed=0 n_skipped=0
    if [[ -f $log ]]; then
        n_passed=$(xmllint --huge --xpath 'count(//testcase[not(error|failure|skipped)])' "$log")
        n_failed=$(xmllint --huge --xpath 'count(//testcase[error|failure])' "$log")
        n_skipped=$(xmllint --huge --xpath 'count(//testcase[skipped])' "$log")
    fi
    # A program that crashed, or did not build, has reported no failed case.
    if ((status != 0 && n_failed == 0)); then n_failed=1; fi
    if ((n_skipped > 0)); then echo "Skipped $n_skipped; see $build_dir/meson-logs/testlog.txt"; fi
    echo "$n_passed passed, $n_failed failed"
    return "$status"
}
