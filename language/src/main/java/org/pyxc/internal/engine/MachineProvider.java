package org.pyxc.internal.engine;

/// The service by which the native back end, which this module cannot name, offers its machines.
public interface MachineProvider {
  Machine open(MachineHost host);
}
