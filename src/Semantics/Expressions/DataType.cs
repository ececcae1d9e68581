using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Expressions;

internal enum DataKind
{
    /// <summary>Of an expression whose mistake has been reported. It fits everywhere, which stops cascades.</summary>
    Error,
    Number,
    Text,
    Boolean,
    Date,
    Lifetime,
    RepairTime,
    List,
    TextList,
}

/// <summary>The type of an expression. A number has a dimension.</summary>
internal readonly record struct DataType(DataKind Kind, Dimension Dimension = default)
{
    public static DataType PlainNumber => new(DataKind.Number);

    public static DataType Text => new(DataKind.Text);

    public static DataType Boolean => new(DataKind.Boolean);

    public static DataType Date => new(DataKind.Date);

    public static DataType Lifetime => new(DataKind.Lifetime);

    /// <summary>A mean time with a law other than the exponential.</summary>
    public static DataType RepairTime => new(DataKind.RepairTime);

    public static DataType PlainList => new(DataKind.List);

    public static DataType TextList => new(DataKind.TextList);

    public static implicit operator DataType(Dimension dimension) => new(DataKind.Number, dimension);

    public static string Describe(DataType[] choices) => string.Join(" or ", choices.Select(type => type.Describe()));

    public string Describe() => Kind switch
    {
        DataKind.Number => Dimension.Describe(),
        DataKind.Text => "text",
        DataKind.Boolean => "true or false",
        DataKind.Date => "a date",
        DataKind.Lifetime => "a lifetime",
        DataKind.RepairTime => "a law of repair",
        DataKind.List => Dimension == Dimension.None ? "a list of numbers" : $"a list, each {Dimension.Describe()}",
        DataKind.TextList => "a list of texts",
        _ => "unknown",
    };
}
