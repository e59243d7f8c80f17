package org.pyxc.internal.truffle.interop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.oracle.truffle.api.interop.UnsupportedTypeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pyxc.internal.engine.Loans;
import org.pyxc.internal.engine.Routine;
import org.pyxc.internal.tree.Kind;
import org.pyxc.internal.tree.PointerType;
import org.pyxc.internal.tree.Type;
import org.pyxc.internal.truffle.Fault;

/// One call from the host, with all that is lent for it.
final class GuestCall implements AutoCloseable {
  private final Guest guest;
  private final Loans loans;
  private final List<Runnable> writeBacks = new ArrayList<>();
  private final Encoder encoder;

  GuestCall(Guest guest, boolean mayWrite) {
    this.guest = guest;
    loans = new Loans(guest.machine, mayWrite);
    encoder = new Encoder(guest, this);
  }

  /// An argument as a [Routine] takes it.
  long encode(Type type, Object value) throws UnsupportedTypeException {
    return type.kind() == Kind.AGGREGATE
        ? loans.lendCopy(encoder.bytesOf(type, value))
        : encoder.bitsOf(type, value);
  }

  /// Makes the call, flushes its output and returns its value.
  Object run(Routine routine, Type result, long[] arguments) {
    try {
      if (result.kind() != Kind.AGGREGATE) {
        return valueOf(result, routine.call(arguments));
      }
      long[] withRoom = Arrays.copyOf(arguments, arguments.length + 1);
      byte[] bytes = guest.newBytes(result);
      withRoom[arguments.length] = loans.lendCopy(bytes);
      routine.call(withRoom);
      guest.machine.read(withRoom[arguments.length], bytes);
      return new AggregateValue(guest, result, new Location.InHost(bytes));
    } catch (StackOverflowError _) {
      throw Fault.stackOverflow();
    } finally {
      guest.machine.flush();
    }
  }

  Loans loans() {
    return loans;
  }

  /// Runs `action` when the loans have ended.
  void afterwards(Runnable action) {
    writeBacks.add(action);
  }

  @Override
  public void close() {
    loans.close();
    writeBacks.forEach(Runnable::run);
  }

  /// A string inside an argument can still be read as text after the call.
  private Object valueOf(Type type, long bits) {
    if (type.equals(PointerType.BYTES) && loans.covers(bits)) {
      try {
        String text = new String(guest.machine.readString(bits), UTF_8);
        return new PointerValue(guest, PointerType.BYTES, bits, text);
      } catch (Fault _) {
        // It has no terminator, so it is no string.
      }
    }
    return guest.valueOf(type, bits);
  }
}
