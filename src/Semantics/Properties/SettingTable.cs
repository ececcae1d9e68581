using System.Runtime.CompilerServices;

namespace LangPipe.Semantics.Properties;

/// <summary>
/// The settings of many things that have the same properties, row after row in one array, so that a million imported
/// things are not a million arrays. The settings that all of them share follow a row's own.
/// </summary>
internal sealed class SettingTable
{
    private readonly BoundProperty[] columns;
    private readonly PackedValues values;
    private readonly Setting[] shared;

    /// <summary>Most look-ups are for a property that is not given, and this turns those away at once.</summary>
    private readonly ulong slotBits;

    private Dictionary<SettingTable, SettingTable>? overPipes;
    private int used;

    /// <summary>For one thing alone.</summary>
    public SettingTable(Setting[] settings)
        : this([], PackedValues.None, settings)
    {
    }

    /// <summary>With room for some rows like this one.</summary>
    public SettingTable(ReadOnlySpan<Setting> like, int rows)
        : this(Array.ConvertAll(like.ToArray(), setting => setting.Property), new PackedValues(rows * like.Length), [])
    {
    }

    private SettingTable(BoundProperty[] columns, PackedValues values, Setting[] shared)
    {
        this.columns = columns;
        this.values = values;
        this.shared = shared;
        foreach (var column in columns)
        {
            slotBits |= column.Spec.SlotBit;
        }

        foreach (var setting in shared)
        {
            slotBits |= setting.Property.Spec.SlotBit;
        }
    }

    public bool HasRows => columns.Length > 0;

    public int Capacity => values.Length / columns.Length;

    public bool IsFull => used == values.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHave(PropertySpec spec) => (slotBits & spec.SlotBit) != 0;

    /// <summary>Whether a row has just these columns, in this order.</summary>
    public bool IsFor(ReadOnlySpan<Setting> row)
    {
        var same = row.Length == columns.Length;
        for (var column = 0; same && column < row.Length; column++)
        {
            same = ReferenceEquals(row[column].Property, columns[column]);
        }

        return same;
    }

    /// <summary>Gives where the row starts.</summary>
    public int Add(ReadOnlySpan<Setting> row)
    {
        foreach (var setting in row)
        {
            values[used++] = setting.Value;
        }

        return used - row.Length;
    }

    public Setting[] RowAt(int start) =>
        HasRows ? [.. columns.Select((property, column) => new Setting(property, values[start + column])), .. shared]
            : shared;

    /// <summary>With <paramref name="orItsSlot"/>, another way to say the same is found too.</summary>
    public Setting? Find(int start, PropertySpec spec, bool orItsSlot)
    {
        for (var column = 0; column < columns.Length; column++)
        {
            var given = columns[column].Spec;
            if (given == spec || (orItsSlot && given.Slot == spec.Slot))
            {
                return new Setting(columns[column], values[start + column]);
            }
        }

        foreach (ref readonly var setting in shared.AsSpan())
        {
            var given = setting.Property.Spec;
            if (given == spec || (orItsSlot && given.Slot == spec.Slot))
            {
                return setting;
            }
        }

        return null;
    }

    /// <summary>The same rows, with a pipe's settings for whatever they leave unsaid.</summary>
    public SettingTable Over(SettingTable pipe)
    {
        overPipes ??= [];
        if (!overPipes.TryGetValue(pipe, out var both))
        {
            var unsaid = pipe.shared.Where(setting => Find(0, setting.Property.Spec, orItsSlot: true) is null);
            overPipes[pipe] = both = new SettingTable(columns, values, [.. shared, .. unsaid]);
        }

        return both;
    }
}
