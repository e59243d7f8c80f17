package org.pyxc.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/// Remembers how to undo changes to the tables that outlive a source, so that a rejected one leaves
/// no trace.
public final class Journal {
  private final List<Runnable> undoings = new ArrayList<>();

  public <K, V> void put(Map<K, V> map, K key, V value) {
    V old = map.put(key, value);
    onRollback(
        () -> {
          if (old == null) {
            map.remove(key);
          } else {
            map.put(key, old);
          }
        });
  }

  <T> void add(List<T> list, T element) {
    list.add(element);
    onRollback(list::removeLast);
  }

  void onRollback(Runnable undoing) {
    undoings.add(undoing);
  }

  void commit() {
    undoings.clear();
  }

  void rollBack() {
    while (!undoings.isEmpty()) {
      undoings.removeLast().run();
    }
  }
}
