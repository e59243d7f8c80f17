package org.pyxc.internal.truffle.memory;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/// Every object of one context: where it starts, its size, its storage and its origin.
///
/// The table is a Java array and the objects are outside the Java heap, so the compiler knows that
/// no store of the program changes an entry, and moves lookups out of loops.
public final class ObjectTable {
  /// An object, live or not, as reports describe it. `endSite` is 0 unless it was freed.
  record Entry(long start, long size, ObjectKind kind, int site, int endSite, boolean isLive) {}

  private static final int START = 0;
  private static final int SIZE = 1;
  private static final int ADDRESS = 2;
  private static final int ORIGIN = 3;
  private static final int FIELDS = 4;
  private static final int KIND_BITS = 3;
  private static final int KIND_MASK = (1 << KIND_BITS) - 1;
  private static final int FIRST_SLOTS = 256;
  private static final int REMEMBERED = 1024;
  private static final int SLOT_BYTES = FIELDS * Long.BYTES + Integer.BYTES;
  private static final ObjectKind[] KINDS = ObjectKind.values();

  /// Flipped in the start of an object that has ended. That moves it into the neighbouring slot's
  /// range, where no pointer that leads to this entry can be.
  private static final long ENDED = Pointers.POSITIONS;

  private final Storage storage;
  private long[] entries = new long[FIRST_SLOTS * FIELDS];
  private int[] nextFree = new int[FIRST_SLOTS];
  private int slotsUsed = 1;

  /// For each size class, a list of free slots that still have their storage. 0 ends a list.
  private final int[] firstFree = new int[Storage.CLASSES];

  /// A ring of the entries of freed blocks whose slots were used again.
  private final long[] history = new long[REMEMBERED * FIELDS];

  private int historyEnd;

  ObjectTable(Storage storage) {
    this.storage = storage;
  }

  /// The entry to ask about `pointer`. Any bits lead to some entry; [#offset] tells if it is right.
  public int entryOf(long pointer) {
    return (int) (pointer >>> (Pointers.POSITION_BITS - 2)) & (entries.length - FIELDS);
  }

  /// How far `pointer` is from the start of the entry's object. Taken as unsigned, that is at most
  /// the object's size only if the object is live and the pointer is in it or at its end.
  public long offset(int entry, long pointer) {
    return pointer - entries[entry + START];
  }

  public long size(int entry) {
    return entries[entry + SIZE];
  }

  public long address(int entry) {
    return entries[entry + ADDRESS];
  }

  /// Whether an [#offset] is that of a pointer that belongs to the entry's object.
  public boolean isNear(int entry, long offset) {
    return offset > -Pointers.MARGIN && offset < size(entry) + Pointers.MARGIN;
  }

  /// Makes an object, and returns a pointer to it or null. It holds zeros or the program's own old
  /// data.
  public long allocate(long size, ObjectKind kind, int site) {
    int sizeClass = Storage.classOf(size);
    int slot = firstFree[sizeClass];
    if (CompilerDirectives.injectBranchProbability(
        CompilerDirectives.SLOWPATH_PROBABILITY,
        size < 0 || sizeClass == Storage.LARGE || slot == 0 || !hasRoom(slot, size))) {
      return allocateSlowly(size, kind, site);
    }
    firstFree[sizeClass] = nextFree[slot];
    return occupy(slot, size, kind, site);
  }

  /// Whether `pointer` is the start of a live object of this kind.
  public boolean isStartOf(ObjectKind kind, long pointer) {
    int entry = entryOf(pointer);
    return pointer != 0
        && offset(entry, pointer) == 0
        && (entries[entry + ORIGIN] & KIND_MASK) == kind.ordinal();
  }

  /// Frees, at `site`, the live object that starts at `pointer`.
  public void release(long pointer, int site) {
    int entry = entryOf(pointer);
    entries[entry + ORIGIN] |= (long) site << Integer.SIZE;
    end(pointer, size(entry));
  }

  /// Ends the live object of `size` bytes that starts at `pointer`, without recording where.
  public void end(long pointer, long size) {
    long[] table = entries;
    int entry = entryOf(pointer);
    table[entry + START] = pointer ^ ENDED;
    int sizeClass = Storage.classOf(size);
    if (CompilerDirectives.injectBranchProbability(
        CompilerDirectives.SLOWPATH_PROBABILITY, sizeClass == Storage.LARGE)) {
      storage.releaseLarge(table[entry + ADDRESS], size);
    }
    nextFree[entry >> 2] = firstFree[sizeClass];
    firstFree[sizeClass] = entry >> 2;
  }

  /// Makes an object of storage that belongs to someone else, and returns a pointer to it or null.
  public long adopt(long address, long size, ObjectKind kind) {
    return size > Pointers.MAX_OBJECT_SIZE || !hasSpareSlot()
        ? 0
        : place(Storage.LARGE, address, size, kind, Sites.UNKNOWN);
  }

  /// Ends an object that was [adopted][#adopt].
  public void disown(long pointer) {
    int entry = entryOf(pointer);
    entries[entry + START] = pointer ^ ENDED;
    nextFree[entry >> 2] = firstFree[Storage.LARGE];
    firstFree[Storage.LARGE] = entry >> 2;
  }

  /// Whether a new object of this size always holds zeros.
  static boolean startsZeroed(long size) {
    return Storage.classOf(size) == Storage.LARGE;
  }

  /// Whether `pointer` belongs to an object that is live.
  boolean isLive(long pointer) {
    int entry = entryOf(pointer);
    return Pointers.isObject(pointer) && isNear(entry, offset(entry, pointer));
  }

  /// The object that `pointer` belongs to, or null if it is forgotten or never was.
  @Nullable Entry find(long pointer) {
    if (isLive(pointer)) {
      return read(entries, entryOf(pointer), true);
    }
    Entry found = endedAround(entries, entryOf(pointer), pointer);
    for (int entry = 0; found == null && entry < history.length; entry += FIELDS) {
      found = endedAround(history, entry, pointer);
    }
    return found;
  }

  /// Whether `pointer` lies in a stretch that its slot has given out.
  boolean wasGivenOut(long pointer) {
    int slot = Pointers.slot(pointer);
    return Pointers.isObject(pointer)
        && slot < slotsUsed
        && Pointers.position(pointer) < nextPosition(slot);
  }

  int slotsUsed() {
    return slotsUsed;
  }

  @Nullable Entry liveEntry(int slot) {
    long start = entries[slot * FIELDS + START];
    return start != 0 && Pointers.slot(start) == slot ? read(entries, slot * FIELDS, true) : null;
  }

  /// Forgets every object, so that no pointer reaches storage that is about to be released.
  void clear() {
    entries = new long[FIRST_SLOTS * FIELDS];
    nextFree = new int[FIRST_SLOTS];
    slotsUsed = 1;
    Arrays.fill(firstFree, 0);
  }

  private static @Nullable Entry endedAround(long[] table, int entry, long pointer) {
    long offset = pointer - (table[entry + START] ^ ENDED);
    return Pointers.isObject(pointer)
            && offset > -Pointers.MARGIN
            && offset < table[entry + SIZE] + Pointers.MARGIN
        ? read(table, entry, false)
        : null;
  }

  private static Entry read(long[] table, int entry, boolean isLive) {
    long origin = table[entry + ORIGIN];
    return new Entry(
        isLive ? table[entry + START] : table[entry + START] ^ ENDED,
        table[entry + SIZE],
        KINDS[(int) origin & KIND_MASK],
        (int) origin >>> KIND_BITS,
        (int) (origin >>> Integer.SIZE),
        isLive);
  }

  private long nextPosition(int slot) {
    int entry = slot * FIELDS;
    return Pointers.position(entries[entry + START]) + entries[entry + SIZE] + 2 * Pointers.MARGIN;
  }

  private boolean hasRoom(int slot, long size) {
    return nextPosition(slot) + size + 2 * Pointers.MARGIN < Pointers.POSITIONS;
  }

  private long occupy(int slot, long size, ObjectKind kind, int site) {
    long[] table = entries;
    int entry = slot * FIELDS;
    long start = Pointers.OBJECT | (long) slot << Pointers.POSITION_BITS | nextPosition(slot);
    if (kind == ObjectKind.LITERAL || kind == ObjectKind.LENT_READ_ONLY) {
      start |= Pointers.READ_ONLY;
    }
    if (table[entry + ORIGIN] >>> Integer.SIZE != 0) {
      int last = historyEnd & (REMEMBERED * FIELDS - FIELDS);
      history[last + ORIGIN] = table[entry + ORIGIN];
      history[last + START] = table[entry + START];
      history[last + SIZE] = table[entry + SIZE];
      historyEnd = last + FIELDS;
    }
    table[entry + START] = start;
    table[entry + SIZE] = size;
    table[entry + ORIGIN] = (long) site << KIND_BITS | kind.ordinal();
    return start;
  }

  @TruffleBoundary
  private long allocateSlowly(long size, ObjectKind kind, int site) {
    if (size < 0 || size > Pointers.MAX_OBJECT_SIZE || !hasSpareSlot()) {
      return 0;
    }
    int sizeClass = Storage.classOf(size);
    int slot = firstFree[sizeClass];
    boolean hasStorage = slot != 0 && sizeClass != Storage.LARGE;
    long address = hasStorage ? address(slot * FIELDS) : storage.take(size);
    return address == 0 ? 0 : place(sizeClass, address, size, kind, site);
  }

  /// Puts an object in the first free slot of a class, or in a spare one.
  private long place(int sizeClass, long address, long size, ObjectKind kind, int site) {
    int slot = firstFree[sizeClass];
    if (slot != 0) {
      firstFree[sizeClass] = nextFree[slot];
    }
    // A slot that has used up its positions is never used again; only its storage is.
    if (slot == 0 || !hasRoom(slot, size)) {
      slot = slotsUsed++;
    }
    entries[slot * FIELDS + ADDRESS] = address;
    return occupy(slot, size, kind, site);
  }

  private boolean hasSpareSlot() {
    int slots = nextFree.length;
    if (slotsUsed < slots) {
      return true;
    }
    if (slots == Pointers.MAX_SLOTS || !storage.charge((long) slots * SLOT_BYTES)) {
      return false;
    }
    try {
      int[] longerList = Arrays.copyOf(nextFree, 2 * slots);
      entries = Arrays.copyOf(entries, 2 * slots * FIELDS);
      nextFree = longerList;
      return true;
    } catch (OutOfMemoryError _) {
      storage.charge((long) -slots * SLOT_BYTES);
      return false;
    }
  }
}
