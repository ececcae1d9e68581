using System.Runtime.CompilerServices;
using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Properties;

/// <summary>A property as written in one block. In an import it has a value for each row.</summary>
internal sealed record BoundProperty(PropertySpec Spec, TextSpan Span, Bound Bound)
{
    /// <summary>Set where <see cref="PropertySpec.IsCondition"/>; the value is then only its text.</summary>
    public Expression? Condition { get; init; }

    /// <summary>Its present value, or the fault in it.</summary>
    public Setting Evaluate() => new(this, Bound.Evaluate());
}

internal readonly record struct Setting(BoundProperty Property, Value Value);

/// <summary>The values that one thing has been given: a row of a <see cref="SettingTable"/>.</summary>
internal readonly struct Settings(SettingTable table, int row, bool isBroken)
{
    public Settings(Setting[] all, bool isBroken = false)
        : this(new SettingTable(all), 0, isBroken)
    {
    }

    public static Settings None { get; } = new([]);

    public SettingTable Table { get; } = table;

    public int Row { get; } = row;

    /// <summary>At most one for each <see cref="PropertySpec.Slot"/>.</summary>
    public Setting[] All => Table.RowAt(Row);

    /// <summary>A mistake in the block has been reported, so what it lacks should not be.</summary>
    public bool IsBroken { get; init; } = isBroken;

    public Setting? this[PropertySpec spec]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Table.MayHave(spec) ? Table.Find(Row, spec, orItsSlot: false) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(PropertySpec spec) => Table.MayHave(spec) && Table.IndexOf(spec) >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Number(PropertySpec spec) => Table.MayHave(spec) ? Table.Number(Row, spec) : null;

    public int? Whole(PropertySpec spec) => (int?)Number(spec);

    public string? Text(PropertySpec spec) => this[spec]?.Value.Text;

    /// <summary>The setting of <paramref name="spec"/>, or of another way to say the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Setting? InSlotOf(PropertySpec spec) =>
        Table.MayHave(spec) ? Table.Find(Row, spec, orItsSlot: true) : null;

    /// <summary>These with one number multiplied, if it is among them.</summary>
    public Settings Scaled(PropertySpec spec, double factor) => this[spec] is null ? this : new(
        Array.ConvertAll(All, own => own.Property.Spec == spec ? own with { Value = factor * own.Value.Number } : own),
        IsBroken);

    /// <summary>These, with <paramref name="inherited"/> for whatever they leave unsaid.</summary>
    public Settings Over(Settings inherited)
    {
        if (Table == None.Table)
        {
            return inherited with { IsBroken = IsBroken || inherited.IsBroken };
        }

        List<Setting> merged = [.. All];
        foreach (var setting in inherited.All)
        {
            if (InSlotOf(setting.Property.Spec) is null)
            {
                merged.Add(setting);
            }
        }

        return new Settings([.. merged], IsBroken || inherited.IsBroken);
    }

    /// <summary>As <see cref="Over"/>, but worked out once for all the rows that have this pipe.</summary>
    public Settings OverPipe(Settings pipe, int index) =>
        Table.HasRows ? new(Table.Over(pipe.Table, index), Row, IsBroken || pipe.IsBroken) : Over(pipe);
}
