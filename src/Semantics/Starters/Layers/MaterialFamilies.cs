namespace LangPipe.Semantics.Starters.Layers;

/// <summary>What pipes are made of, and how registers spell it.</summary>
internal static class MaterialFamilies
{
    private static readonly Stems NotKnown = new(
        "unk =xx =xxx =x =na =none =other *notknown unbekannt inconnu descono");

    private static readonly (string Pipe, Stems Spellings)[] All =
    [
        ("DuctileIron", new("=di =dip =dicl =dil =dctl ducti *ductile duktil =ggg =gggzm =fd nodulair *sferoid")),
        ("CastIron", new(
            "=ci =cip =cicl =cil =cas *castiron *grayiron *greyiron *spuniron =gg *guss fonte =fg fundicion",
            "*gietijzer zeliw чугун чавун")),
        ("AsbestosCement", new("=ac =acp *asbest transite =az =fz amiante fibrocem azbest азбест асбест")),
        ("PVC", new("*pvc polyvinyl =pcv =pcw пвх")),
        ("Polyethylene", new("=pe =hdpe =mdpe =ldpe =hppe =pehd =pead =pex polyeth polieti =пэ =пе =пнд поліет")),
        ("GalvanisedIron", new("galv =gi")),
        ("Steel", new("=st =stl steel stahl acier acero staal =stal stalow сталь")),
        ("Concrete", new("conc =cpp =rcp =rcc =pccp *beton hormigon *бетон")),
        ("Clay", new("=vc =vcp =clay vitrifi =stz steinzeug =gres kamionk керам")),
        ("Copper", new("=cop =cu copper kupfer cuivre cobre")),
    ];

    /// <summary>Null for a spelling that is none of them. "C.I." is read as "CI".</summary>
    public static string? Of(string cell)
    {
        var words = new NameWords(cell.Replace(".", ""));

        // A longer text is a note, "High St" is no steel, and a lined pipe is known by neither of its two materials.
        return words.Words is { Length: <= 4 } and not [_, .., "st"]
            && Array.FindAll(All, family => words.Say(family.Spellings)) is [var only]
            ? only.Pipe
            : null;
    }

    public static bool IsUnknown(string cell) =>
        NotKnown.AreIn(cell.Replace("/", "")) || !cell.Any(char.IsLetterOrDigit);
}
