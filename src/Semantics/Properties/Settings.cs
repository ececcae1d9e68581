using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Properties;

/// <summary>A property as written in one block. In an import it has a value for each row.</summary>
internal sealed record BoundProperty(PropertySpec Spec, TextSpan Span, Bound Bound)
{
    /// <summary>Its present value, or the fault in it.</summary>
    public Setting Evaluate() => new(this, Bound.Evaluate());
}

internal readonly record struct Setting(BoundProperty Property, Value Value);

/// <summary>The values that one thing has been given.</summary>
/// <param name="All">At most one for each <see cref="PropertySpec.Slot"/>.</param>
/// <param name="IsBroken">A mistake in the block has been reported, so what it lacks should not be.</param>
internal readonly record struct Settings(Setting[] All, bool IsBroken = false)
{
    public static Settings None => new([]);

    public Setting? this[PropertySpec spec]
    {
        get
        {
            foreach (var setting in All)
            {
                if (setting.Property.Spec == spec)
                {
                    return setting;
                }
            }

            return null;
        }
    }

    public double? Number(PropertySpec spec) => this[spec]?.Value.Number;

    public int? Whole(PropertySpec spec) => (int?)Number(spec);

    public string? Text(PropertySpec spec) => this[spec]?.Value.Text;

    /// <summary>The setting of <paramref name="spec"/>, or of another way to say the same.</summary>
    public Setting? InSlotOf(PropertySpec spec)
    {
        foreach (var setting in All)
        {
            if (setting.Property.Spec.Slot == spec.Slot)
            {
                return setting;
            }
        }

        return null;
    }

    /// <summary>These, with <paramref name="inherited"/> for whatever they leave unsaid.</summary>
    public Settings Over(Settings inherited)
    {
        var merged = new Setting[All.Length + inherited.All.Length];
        All.CopyTo(merged, 0);
        var count = All.Length;
        foreach (var setting in inherited.All)
        {
            if (InSlotOf(setting.Property.Spec) is null)
            {
                merged[count++] = setting;
            }
        }

        Array.Resize(ref merged, count);
        return new Settings(merged, IsBroken || inherited.IsBroken);
    }
}
