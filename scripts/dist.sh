#!/usr/bin/env bash
# Packs target/home as target/pyxc-VERSION-OS-ARCH.tar.gz.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
home=$root/target/home
if [[ -L $home/runtime ]]; then
  echo "pyxc: error: a package needs a JDK whose jlink works" >&2
  exit 1
fi

version=$("$home/bin/pyxc" --version | sed -n '1s/^pyxc //p')
name=pyxc-$version-linux-$(uname -m)
stage=$(mktemp -d "$root/target/stage-XXXXXX")
trap 'rm -rf "$stage"' EXIT
package=$stage/$name

# The start-up cache holds the jars' times, so they are kept.
cp -a "$home/." "$package"
rm "$package/built-from"
cp -r "$root"/{LICENSE,README.md,docs,launcher/src/dist/licenses} "$package/"
(cd "$root" && find examples -name target -prune -o -type f -exec cp --parents {} "$package/" \;)
"$home/runtime/bin/java" --class-path "$home/lib/pyxc-launcher.jar" \
  org.pyxc.internal.launcher.ShellFiles "$package/share" "$version"
chmod -R a+rX "$package"

tar --create --gzip --owner=0 --group=0 --sort=name --file "$stage/archive" --directory "$stage" "$name"
mv "$stage/archive" "$root/target/$name.tar.gz"
echo "$root/target/$name.tar.gz"
