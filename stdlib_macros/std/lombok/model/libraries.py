"""Other libraries' annotations that Lombok knows by name. A test compares these lists with Lombok's."""

from __future__ import annotations

from collections.abc import Mapping


def _qualified(names_by_package: Mapping[str, str], package: str = "{}") -> frozenset[str]:
    return frozenset(
        f"{package.format(key)}.{name}" for key, names in names_by_package.items() for name in names.split()
    )


_NON_NULL = {
    "android.annotation": "NonNull",
    "android.support.annotation": "NonNull RecentlyNonNull",
    "androidx.annotation": "NonNull RecentlyNonNull",
    "com.android.annotations": "NonNull",
    "com.google.firebase.database.annotations": "NotNull",
    "com.mongodb.lang": "NonNull",
    "com.sun.istack": "NotNull",
    "com.unboundid.util": "NotNull",
    "edu.umd.cs.findbugs.annotations": "NonNull",
    "io.micrometer.core.lang": "NonNull",
    "io.reactivex.annotations": "NonNull",
    "io.reactivex.rxjava3.annotations": "NonNull",
    "jakarta.annotation": "Nonnull",
    "javax.annotation": "Nonnull",
    "libcore.util": "NonNull",
    "org.checkerframework.checker.nullness.compatqual": "NonNullDecl NonNullType",
    "org.checkerframework.checker.nullness.qual": "NonNull",
    "org.codehaus.commons.nullanalysis": "NotNull",
    "org.eclipse.jdt.annotation": "NonNull",
    "org.jetbrains.annotations": "NotNull",
    "org.jmlspecs.annotation": "NonNull",
    "org.jspecify.annotations": "NonNull",
    "org.netbeans.api.annotations.common": "NonNull",
    "org.springframework.lang": "NonNull",
    "reactor.util.annotation": "NonNull",
}
_MAYBE_NULL = {
    "android.annotation": "Nullable",
    "android.support.annotation": "Nullable RecentlyNullable",
    "androidx.annotation": "Nullable RecentlyNullable",
    "com.android.annotations": "Nullable",
    "com.google.firebase.database.annotations": "Nullable",
    "com.mongodb.lang": "Nullable",
    "com.sun.istack": "Nullable",
    "com.unboundid.util": "Nullable",
    "edu.umd.cs.findbugs.annotations": "CheckForNull Nullable PossiblyNull UnknownNullness",
    "io.micrometer.core.lang": "Nullable",
    "io.reactivex.annotations": "Nullable",
    "io.reactivex.rxjava3.annotations": "Nullable",
    "jakarta.annotation": "Nullable",
    "javax.annotation": "CheckForNull Nullable",
    "libcore.util": "Nullable",
    "org.checkerframework.checker.nullness.compatqual": "NullableDecl NullableType",
    "org.codehaus.commons.nullanalysis": "Nullable",
    "org.eclipse.jdt.annotation": "Nullable",
    "org.jetbrains.annotations": "Nullable UnknownNullability",
    "org.jmlspecs.annotation": "Nullable",
    "org.jspecify.annotations": "Nullable",
    "org.netbeans.api.annotations.common": "CheckForNull NullAllowed NullUnknown",
    "org.springframework.lang": "Nullable",
    "reactor.util.annotation": "Nullable",
}
_CHECKER_FRAMEWORK = {
    "checker.builder": "CalledMethods NotCalledMethods",
    "checker.calledmethods": "CalledMethods CalledMethodsBottom CalledMethodsPredicate",
    "checker.compilermsgs": "CompilerMessageKey CompilerMessageKeyBottom UnknownCompilerMessageKey",
    "checker.fenum": (
        "AwtAlphaCompositingRule AwtColorSpace AwtCursorType AwtFlowLayout Fenum FenumBottom FenumTop"
        " PolyFenum SwingBoxOrientation SwingCompassDirection SwingElementOrientation"
        " SwingHorizontalOrientation SwingSplitPaneOrientation SwingTextOrientation SwingTitleJustification"
        " SwingTitlePosition SwingVerticalOrientation"
    ),
    "checker.formatter": "Format FormatBottom InvalidFormat UnknownFormat",
    "checker.guieffect": "AlwaysSafe PolyUI UI",
    "checker.i18n": ("LocalizableKey LocalizableKeyBottom Localized UnknownLocalizableKey UnknownLocalized"),
    "checker.i18nformatter": (
        "I18nFormat I18nFormatBottom I18nFormatFor I18nInvalidFormat I18nUnknownFormat"
    ),
    "checker.index": (
        "GTENegativeOne IndexFor IndexOrHigh IndexOrLow LengthOf LessThan LessThanBottom LessThanUnknown"
        " LowerBoundBottom LowerBoundUnknown LTEqLengthOf LTLengthOf LTOMLengthOf NegativeIndexFor"
        " NonNegative PolyIndex PolyLength PolyLowerBound PolySameLen PolyUpperBound Positive SameLen"
        " SameLenBottom SameLenUnknown SearchIndexBottom SearchIndexFor SearchIndexUnknown"
        " SubstringIndexBottom SubstringIndexFor SubstringIndexUnknown UpperBoundBottom UpperBoundLiteral"
        " UpperBoundUnknown"
    ),
    "checker.initialization": "FBCBottom Initialized UnderInitialization UnknownInitialization",
    "checker.interning": "Interned InternedDistinct PolyInterned UnknownInterned",
    "checker.lock": "GuardedBy GuardedByBottom GuardedByUnknown GuardSatisfied NewObject",
    "checker.mustcall": "MustCall MustCallAlias MustCallUnknown PolyMustCall",
    "checker.nullness": "Nullable KeyFor KeyForBottom MonotonicNonNull PolyKeyFor PolyNull UnknownKeyFor",
    "checker.optional": "MaybePresent OptionalBottom PolyPresent Present",
    "checker.propkey": "PropertyKey PropertyKeyBottom UnknownPropertyKey",
    "checker.regex": "PolyRegex Regex RegexBottom UnknownRegex",
    "checker.signature": (
        "ArrayWithoutPackage BinaryName BinaryNameOrPrimitiveType BinaryNameWithoutPackage CanonicalName"
        " CanonicalNameAndBinaryName CanonicalNameOrEmpty CanonicalNameOrPrimitiveType ClassGetName"
        " ClassGetSimpleName DotSeparatedIdentifiers DotSeparatedIdentifiersOrPrimitiveType FieldDescriptor"
        " FieldDescriptorForPrimitive FieldDescriptorWithoutPackage FqBinaryName FullyQualifiedName"
        " Identifier IdentifierOrPrimitiveType InternalForm MethodDescriptor PolySignature PrimitiveType"
        " SignatureBottom"
    ),
    "checker.signedness": (
        "PolySigned Signed SignednessBottom SignednessGlb SignedPositive SignedPositiveFromUnsigned"
        " UnknownSignedness Unsigned"
    ),
    "checker.tainting": "PolyTainted Tainted Untainted",
    "checker.units": (
        "A Acceleration Angle Area C cd Current degrees Force g h K kg km km2 km3 kmPERh kN Length"
        " Luminance m m2 m3 Mass min mm mm2 mm3 mol mPERs mPERs2 N PolyUnit radians s Speed Substance t"
        " Temperature Time UnitsBottom UnknownUnits Volume"
    ),
    "common.aliasing": "LeakedToResult MaybeAliased NonLeaked Unique",
    "common.initializedfields": "InitializedFields InitializedFieldsBottom PolyInitializedFields",
    "common.reflection": (
        "ClassBound ClassVal ClassValBottom MethodVal MethodValBottom UnknownClass UnknownMethod"
    ),
    "common.returnsreceiver": "BottomThis This UnknownThis",
    "common.subtyping": "Bottom",
    "common.util.report": "ReportUnqualified",
    "common.value": (
        "ArrayLen ArrayLenRange BoolVal BottomVal DoubleVal EnumVal IntRange IntVal MatchesRegex MinLen"
        " PolyValue StringVal UnknownVal"
    ),
    "framework": "PurityUnqualified",
}

#: A field that has one of these is required, and is checked for null.
NON_NULL = _qualified(_NON_NULL)
#: These go from a field to its getter, and to each parameter for it.
COPYABLE = NON_NULL | _qualified(_MAYBE_NULL) | _qualified(_CHECKER_FRAMEWORK, "org.checkerframework.{}.qual")

JACKSON = "com.fasterxml.jackson.annotation"
#: By major version. Jackson 3 has moved all its packages but the one above.
JACKSON_DATABIND = {
    "2": "com.fasterxml.jackson.databind.annotation",
    "3": "tools.jackson.databind.annotation",
}
_JACKSON_XML = ("com.fasterxml.jackson.dataformat.xml.annotation", "tools.jackson.dataformat.xml.annotation")
_ON_ALL = "JsonFormat JsonIgnoreProperties JsonSubTypes JsonTypeInfo JsonView"

JACKSON_DESERIALIZE = _qualified(dict.fromkeys(JACKSON_DATABIND.values(), "JsonDeserialize"))
JACKSON_ON_GETTERS = _qualified(
    {JACKSON: f"{_ON_ALL} JsonIgnore JsonProperty JsonUnwrapped"}
    | dict.fromkeys(_JACKSON_XML, "JacksonXmlElementWrapper JacksonXmlProperty JacksonXmlText")
)
JACKSON_ON_SETTERS = (
    JACKSON_ON_GETTERS | JACKSON_DESERIALIZE | _qualified({JACKSON: "JacksonInject JsonAlias JsonSetter"})
)
JACKSON_ON_ADDERS = _qualified({JACKSON: "JsonAnySetter"})
JACKSON_ON_BUILDERS = _qualified(
    {JACKSON: f"{_ON_ALL} JsonAutoDetect JsonIgnoreType JsonPropertyOrder JsonRootName JsonTypeName"}
    | dict.fromkeys(JACKSON_DATABIND.values(), "JsonNaming")
)
