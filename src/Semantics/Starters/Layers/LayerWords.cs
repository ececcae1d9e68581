namespace LangPipe.Semantics.Starters.Layers;

/// <summary>
/// What layers and kinds of feature are called, in English, German, French, Spanish, Dutch, Polish, Ukrainian and
/// Russian. A word is only a hint: the layer's cells and places must bear it out.
/// </summary>
internal static class LayerWords
{
    private const string OfTanks = "tank *tower storage standpipe cistern *behalter *behaelter chateau deposito tanque "
        + "*toren zbiornik резервуар башт";

    private const string OfSources = "source *watersource *waterworks =works plant reservo reservat =well =wells "
        + "borehole intake boiler station =wtp =chp generator producer *wasserwerk *heizwerk *kraftwerk *erzeug "
        + "brunnen quelle usine captage forage chaufferie fuente pozo captacion =bron bronnen ujecie zrodl cieplown "
        + "источник котельн джерел свердлов";

    public static Stems Mains { get; } = new(
        "*pipe *main *sewer conduit segment link *line edge network trunk *leitung *rohr kanal haltung *netz",
        "*vorlauf conduite canalisation troncon reseau tuberia =red colector *leiding =buis streng riool rura =rury",
        "przewod *wodociag siec труб сет мереж водопров водогін");

    public static Stems Returns { get; } = new("return *rucklauf *ruecklauf =rl retour retorno powrot обрат зворот");

    public static Stems Flows { get; } = new("flow supply *vorlauf =vl aller =ida aanvoer zasil подач подаю");

    public static Stems Breaks { get; } = new(
        "*break *burst fail *leak repair incident =log =logs *schaden *schaeden *rohrbr storung fuite casse repar",
        "rotura averia fuga =lek lekk storing *breuk awari wyciek авар пошкод поврежд порив витік");

    public static Stems Inspections { get; } = new("inspe survey =cctv =grade =grades obsledo обстеж");

    public static Stems Valves { get; } =
        new("*valve *schieber absperr armatur vanne valvul *afsluit zasuw zawor засув задвиж");

    /// <summary>Valves that no crew shuts to repair a main.</summary>
    public static Stems NoIsolation { get; } = new(
        "air =arv blow =bov wash hydrant service curb check =prv =prvs pressure reduc control regul relief druck",
        "domic *hausan *luft ventous ventos purg");

    public static Stems Pumps { get; } = new("pump booster =prv =prvs pompe bomba pomp насос");

    public static Stems Customers { get; } = new(
        "*customer consumer meter *building house home address premise propert receiver substation connection account",
        "*servicepoint kunde gebaude gebaeude =hast *anschluss verbraucher abonne client batiment compteur usuario",
        "medidor predio klant aansluit gebouw odbiorc budyn потребит спожив абонент будин");

    public static Stems Outfalls { get; } = new(
        "outfall outlet wwt *klaranlage ausla exutoire =edar =rwzi oczyszcz");

    /// <summary>Outfalls that only spill in a storm.</summary>
    public static Stems Overflows { get; } = new("overflow =cso combined");

    public static Stems Tanks { get; } = new(OfTanks);

    public static Stems Reservoirs { get; } = new("reservo reservat");

    public static Stems Sources { get; } = new(OfSources, OfTanks);

    /// <summary>Sources that a town has few others of, unlike stations, plants, works and towers.</summary>
    public static Stems OfWater { get; } =
        new("tank standpipe reservo reservat borehole intake =wtp *waterworks *treatmentplant *wasserwerk captage");

    /// <summary>Any other name is a source's only if it has no words but these: a fire station is none.</summary>
    public static Stems AroundSources { get; } = new(
        OfSources,
        OfTanks,
        "water wasser =eau agua wod heat treatment supply service elevated ground drinking potable production",
        "enclosed facilit basin connection point site layer table data =w =wn =de =d =of =the anlage");

    public static Stems Manholes { get; } = new("*manhole");

    public static Stems Nodes { get; } = new(
        "node junction *manhole fork knoten schacht schaecht noeud regard nodo =put putten knoop wezl studn узл вузл",
        "колод");

    /// <summary>What lies in a utility's folder and is no part of a model.</summary>
    public static Stems Others { get; } = new(
        "road street highway strasse river rail lateral service hydrant hidrant contour boundar casing fitting",
        "*cleanout curb zone tree light power cable fiber fibre fire septic fuel =oil weather =rue =rues calle",
        "ulic waterway watercours watershed stream creek вулиц дорог");

    /// <summary>These have valves, meters and leaks of their own.</summary>
    public static Stems OtherTrades { get; } = new("=gas electri");

    /// <summary>What a spreadsheet calls a sheet by itself.</summary>
    public static Stems Sheets { get; } = new("=sheet =tabelle =feuil =hoja =blad =arkusz =лист =аркуш");

    /// <summary>Of two layers that are alike, this is not the one in use.</summary>
    public static Stems Stale { get; } = new("copy kopie copie копія =old =alt backup =bak archiv *test");

    /// <summary>Those that contain another's word come before it.</summary>
    public static (Utility Utility, Stems Words)[] Utilities { get; } =
    [
        (Utility.Storm, new("*storm =sw regen pluvia hemelwater deszcz злив")),
        (Utility.Sewer, new(
            "*sewer *sewage *wastewater drain sanitary gravity foul *forcemain =ss *abwasser =kanal kanalis kanaliz",
            "haltung assainis egout alcantar saneam residual esgot =usees riool riolering каналіз канализ")),
        (Utility.Heat, new("heat *warme *waerme *vorlauf chaleur calefac warmte ciepl тепл")),
        (Utility.Water, new("*water *wasser =eau =aep agua *wodoci водо")),
    ];
}

internal enum Utility
{
    Water,
    Heat,
    Sewer,
    Storm,
}
