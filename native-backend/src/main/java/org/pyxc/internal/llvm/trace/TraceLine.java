package org.pyxc.internal.llvm.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.llvm.global.LLVM.LLVMAddGlobal;
import static org.bytedeco.llvm.global.LLVM.LLVMArrayTypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMBFloatTypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildArrayAlloca;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildBitCast;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildCall2;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildExtractElement;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildExtractValue;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildFPExt;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildGEP2;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildICmp;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildIntCast2;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildLShr;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildNeg;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildPtrToInt;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildSExt;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildSelect;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildStore;
import static org.bytedeco.llvm.global.LLVM.LLVMBuildZExt;
import static org.bytedeco.llvm.global.LLVM.LLVMConstInt;
import static org.bytedeco.llvm.global.LLVM.LLVMConstStringInContext2;
import static org.bytedeco.llvm.global.LLVM.LLVMCountStructElementTypes;
import static org.bytedeco.llvm.global.LLVM.LLVMCreateBuilderInContext;
import static org.bytedeco.llvm.global.LLVM.LLVMDisposeBuilder;
import static org.bytedeco.llvm.global.LLVM.LLVMDoubleTypeInContext;
import static org.bytedeco.llvm.global.LLVM.LLVMDoubleTypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMFP128TypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMFloatTypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMGetArrayLength2;
import static org.bytedeco.llvm.global.LLVM.LLVMGetEntryBasicBlock;
import static org.bytedeco.llvm.global.LLVM.LLVMGetFirstInstruction;
import static org.bytedeco.llvm.global.LLVM.LLVMGetIntTypeWidth;
import static org.bytedeco.llvm.global.LLVM.LLVMGetTypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMGetVectorSize;
import static org.bytedeco.llvm.global.LLVM.LLVMGlobalGetValueType;
import static org.bytedeco.llvm.global.LLVM.LLVMHalfTypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMIntSLT;
import static org.bytedeco.llvm.global.LLVM.LLVMIntTypeInContext;
import static org.bytedeco.llvm.global.LLVM.LLVMIntegerTypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMInternalLinkage;
import static org.bytedeco.llvm.global.LLVM.LLVMPointerTypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMPositionBuilderBefore;
import static org.bytedeco.llvm.global.LLVM.LLVMPrivateLinkage;
import static org.bytedeco.llvm.global.LLVM.LLVMSetAlignment;
import static org.bytedeco.llvm.global.LLVM.LLVMSetGlobalConstant;
import static org.bytedeco.llvm.global.LLVM.LLVMSetInitializer;
import static org.bytedeco.llvm.global.LLVM.LLVMSetLinkage;
import static org.bytedeco.llvm.global.LLVM.LLVMSetOperand;
import static org.bytedeco.llvm.global.LLVM.LLVMStructTypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMTypeOf;
import static org.bytedeco.llvm.global.LLVM.LLVMVectorTypeKind;
import static org.bytedeco.llvm.global.LLVM.LLVMX86_FP80TypeKind;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.llvm.LLVM.LLVMBuilderRef;
import org.bytedeco.llvm.LLVM.LLVMContextRef;
import org.bytedeco.llvm.LLVM.LLVMTypeRef;
import org.bytedeco.llvm.LLVM.LLVMValueRef;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.llvm.IrModule;

/// Builds, one after another, the calls that each write a line of text and values.
final class TraceLine implements AutoCloseable {
  private static final int MAX_PARTS = 64;
  private static final int MAX_BITS = 4096;
  private static final int REAL_BYTES = 32;

  private final LLVMContextRef context;
  private final LLVMBuilderRef builder;
  private final LLVMValueRef writeLine;
  private final LLVMValueRef formatReal;
  private final LLVMValueRef formatWide;
  private final LLVMValueRef truth;
  private final LLVMValueRef falsehood;
  private final IrModule module;
  private final StringBuilder format = new StringBuilder();
  private final List<LLVMValueRef> arguments = new ArrayList<>();
  private int parts;

  /// The function's space for numbers as text, which each line uses afresh.
  private @Nullable LLVMValueRef scratch;

  private long scratchUsed;
  private long scratchSize;

  /// @param module one that trace.ll has joined
  TraceLine(IrModule module) {
    this.module = module;
    context = module.context().ref();
    builder = LLVMCreateBuilderInContext(context);
    writeLine = adopt("line");
    formatReal = adopt("real");
    formatWide = adopt("wide");
    truth = string("true");
    falsehood = string("false");
  }

  /// Hides a function of trace.ll, since every traced object has its own.
  private LLVMValueRef adopt(String name) {
    LLVMValueRef function = Objects.requireNonNull(module.symbol("__pyxc.trace." + name));
    LLVMSetLinkage(function, LLVMInternalLinkage);
    IrModule.rename(function, "trace." + name);
    return function;
  }

  void enter(LLVMValueRef function) {
    LLVMPositionBuilderBefore(builder, LLVMGetFirstInstruction(LLVMGetEntryBasicBlock(function)));
    scratch = LLVMBuildArrayAlloca(builder, integer(8), constant(64, 0), "trace.text");
    LLVMSetAlignment(scratch, Long.BYTES);
    scratchSize = 0;
  }

  void leave() {
    LLVMSetOperand(scratch, 0, constant(64, scratchSize));
  }

  void start(LLVMValueRef before, String text) {
    LLVMPositionBuilderBefore(builder, before);
    format.setLength(0);
    arguments.clear();
    scratchUsed = 0;
    text(text);
  }

  void text(String text) {
    format.append(text.replace("%", "%%"));
  }

  void value(LLVMValueRef value) {
    parts = 0;
    part(value);
  }

  void end() {
    arguments.addFirst(string(format.append('\n').toString()));
    call(writeLine, arguments.toArray(new LLVMValueRef[0]));
  }

  private void part(LLVMValueRef value) {
    parts++;
    LLVMTypeRef type = LLVMTypeOf(value);
    switch (LLVMGetTypeKind(type)) {
      case LLVMIntegerTypeKind -> whole(value, LLVMGetIntTypeWidth(type));
      case LLVMPointerTypeKind -> add("0x%llx", LLVMBuildPtrToInt(builder, value, integer(64), ""));
      case LLVMDoubleTypeKind -> real(value, false);
      case LLVMFloatTypeKind -> real(value, true);
      case LLVMX86_FP80TypeKind -> add("%.21Lg", value);
      // Converting these would call functions that only a C compiler's library has.
      case LLVMHalfTypeKind -> add("0xH%04llX", bits(value, 16, 0));
      case LLVMBFloatTypeKind -> add("0xR%04llX", bits(value, 16, 0));
      case LLVMFP128TypeKind -> {
        add("0xL%016llX", bits(value, 128, 0));
        add("%016llX", bits(value, 128, 64));
      }
      case LLVMVectorTypeKind ->
          list(
              "<",
              LLVMGetVectorSize(type),
              i -> LLVMBuildExtractElement(builder, value, constant(32, i), ""),
              ">");
      case LLVMArrayTypeKind ->
          list(
              "[",
              LLVMGetArrayLength2(type),
              i -> LLVMBuildExtractValue(builder, value, i, ""),
              "]");
      case LLVMStructTypeKind ->
          list(
              "{",
              LLVMCountStructElementTypes(type),
              i -> LLVMBuildExtractValue(builder, value, i, ""),
              "}");
      default -> text("?");
    }
  }

  private void list(String open, long count, IntFunction<LLVMValueRef> element, String close) {
    text(open);
    for (int i = 0; i < count; i++) {
      text(i == 0 ? "" : ", ");
      if (parts > MAX_PARTS) {
        text("...");
        break;
      }
      part(element.apply(i));
    }
    text(close);
  }

  private void whole(LLVMValueRef value, int width) {
    if (width == 1) {
      add("%s", LLVMBuildSelect(builder, value, truth, falsehood, ""));
    } else if (width <= Long.SIZE) {
      add("%lld", LLVMBuildSExt(builder, value, integer(64), ""));
    } else if (width <= MAX_BITS) {
      int count = Math.ceilDiv(width, Integer.SIZE);
      LLVMValueRef isNegative = LLVMBuildICmp(builder, LLVMIntSLT, value, constant(width, 0), "");
      LLVMValueRef size =
          LLVMBuildSelect(builder, isNegative, LLVMBuildNeg(builder, value, ""), value, "");
      LLVMValueRef limbs = reserve((long) count * Integer.BYTES);
      LLVMValueRef padded = LLVMBuildZExt(builder, size, integer(count * Integer.SIZE), "");
      LLVMSetAlignment(LLVMBuildStore(builder, padded, limbs), Integer.BYTES);
      reserve(width / 3 + 2); // The digits and a sign.
      add("%s", call(formatWide, limbs, constant(64, count), isNegative, reserve(1)));
    } else {
      text("?");
    }
  }

  private void real(LLVMValueRef value, boolean isSingle) {
    LLVMValueRef wide = LLVMBuildFPExt(builder, value, LLVMDoubleTypeInContext(context), "");
    add("%s", call(formatReal, reserve(REAL_BYTES), wide, constant(1, isSingle ? 1 : 0)));
  }

  private LLVMValueRef bits(LLVMValueRef value, int width, int lowest) {
    LLVMValueRef all = LLVMBuildBitCast(builder, value, integer(width), "");
    return LLVMBuildIntCast2(
        builder, LLVMBuildLShr(builder, all, constant(width, lowest), ""), integer(64), 0, "");
  }

  private void add(String conversion, LLVMValueRef argument) {
    format.append(conversion);
    arguments.add(argument);
  }

  private LLVMValueRef reserve(long bytes) {
    try (var offset = new PointerPointer<>(new LLVMValueRef[] {constant(64, scratchUsed)})) {
      scratchUsed += Math.ceilDiv(bytes, Long.BYTES) * Long.BYTES;
      scratchSize = Math.max(scratchSize, scratchUsed);
      return LLVMBuildGEP2(builder, integer(8), scratch, offset, 1, "");
    }
  }

  private LLVMValueRef call(LLVMValueRef function, LLVMValueRef... values) {
    try (var list = new PointerPointer<>(values)) {
      return LLVMBuildCall2(
          builder, LLVMGlobalGetValueType(function), function, list, values.length, "");
    }
  }

  private LLVMValueRef string(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    try (var pointer = new BytePointer(bytes)) {
      LLVMValueRef content = LLVMConstStringInContext2(context, pointer, bytes.length, 0);
      LLVMValueRef global = LLVMAddGlobal(module.ref(), LLVMTypeOf(content), "trace.format");
      LLVMSetInitializer(global, content);
      LLVMSetGlobalConstant(global, 1);
      LLVMSetLinkage(global, LLVMPrivateLinkage);
      LLVMSetAlignment(global, 1);
      return global;
    }
  }

  private LLVMTypeRef integer(int width) {
    return LLVMIntTypeInContext(context, width);
  }

  private LLVMValueRef constant(int width, long value) {
    return LLVMConstInt(integer(width), value, 0);
  }

  @Override
  public void close() {
    LLVMDisposeBuilder(builder);
  }
}
