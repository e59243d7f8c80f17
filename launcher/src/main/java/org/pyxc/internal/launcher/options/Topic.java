package org.pyxc.internal.launcher.options;

import java.util.List;

/// Options that belong together, and the page that `pyxc help NAME` shows for them.
///
/// @param text what the page says before it lists the options
public record Topic(String name, String summary, String text, List<Option> options) {}
