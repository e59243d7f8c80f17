package org.pyxc.internal.llvm.codegen;

import static org.bytedeco.llvm.global.LLVM.LLVMMetadataAsValue;
import static org.bytedeco.llvm.global.LLVM.LLVMValueAsMetadata;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bytedeco.llvm.LLVM.LLVMMetadataRef;
import org.bytedeco.llvm.LLVM.LLVMValueRef;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.tree.Place;
import org.pyxc.internal.tree.Program;

/// Tells LLVM which accesses [PointsTo] has proved to be apart. The notation is LLVM's for
/// type-based aliasing, with one "type" for each region, because a tag of that kind has a fixed
/// size.
final class AliasTags {
  private final Ir ir;
  private final @Nullable PointsTo pointsTo;
  private final Map<Region, LLVMValueRef> tags = new HashMap<>();

  AliasTags(Ir ir, Program program, Mode mode) {
    this.ir = ir;
    boolean isSealed =
        switch (mode) {
          case Mode.Executable executable -> executable.isSealed();
          case Mode.Jit _ -> true;
          case Mode.SingleFile _, Mode.Increment _, Mode.Embedded _, Mode.Dump _ -> false;
        };
    pointsTo = isSealed ? new PointsTo(program) : null;
  }

  /// The tag for a load or store of the place, or null if nothing is known.
  @Nullable LLVMValueRef of(Place place) {
    return pointsTo == null ? null : tags.computeIfAbsent(pointsTo.regionOf(place), _ -> newTag());
  }

  private LLVMValueRef newTag() {
    LLVMMetadataRef offset = LLVMValueAsMetadata(Ir.integer(ir.i64, 0));
    LLVMMetadataRef root = ir.metadataNode(List.of(ir.metadataText("Pyxc regions")));
    LLVMMetadataRef region =
        ir.metadataNode(List.of(ir.metadataText("region " + tags.size()), root, offset));
    return LLVMMetadataAsValue(ir.context, ir.metadataNode(List.of(region, region, offset)));
  }
}
