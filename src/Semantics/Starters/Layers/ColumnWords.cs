namespace LangPipe.Semantics.Starters.Layers;

/// <summary>What columns are headed and what their cells say, in the languages of <see cref="LayerWords"/>.</summary>
internal static class ColumnWords
{
    public static Stems Length { get; } =
        new("length *leng =len =l *lange *laenge longu longitud lineaire dlug довж длин протяж");

    /// <summary>What a GIS works out by itself, in the units of its map, whatever those are.</summary>
    public static Stems OfTheMap { get; } = new("shape geom =gis =st");

    public static Stems Diameter { get; } =
        new("diameter *diam =dia =dn =dint size *durchm nennweite calibre srednic діам диам =d =ду");

    public static Stems Material { get; } = new("material *mater *matrl =matl =mat *werkst матер");

    public static Stems Installed { get; } = new(
        "*instal =inst laid built =made constr =const commission *baujahr *einbau verleg =pose *aanleg =legjaar",
        "budow проклад уклад побуд");

    public static Stems Year { get; } = new("year =yr jahr annee =ano =anio jaar =rok рік год");

    public static Stems Removed { get; } = new("remov aband retire stillleg depose");

    /// <summary>Of paperwork and later works, which say nothing of when a main was laid or when it broke.</summary>
    public static Stems Afterwards { get; } =
        new("edit modif updat creat status lined lining reline inspe =tv test clean joint coat aender export",
        "mapp input =gps digiti collect captur");

    public static Stems Date { get; } = new(
        "*break burst fail leak incident event occur *schaden casse fuite rotura awari авар report =rpt",
        "*date *datum fecha =data дата =when repair");

    public static Stems Duration { get; } = new(
        "duration *repairtime *outagetime hours =hrs dauer duree duracion =duur");

    public static Stems Status { get; } = new("*status =stat =state lifecycle =etat statut estado =stan стан статус");

    public static Stems NotInUse { get; } = new(
        "aband propos proyect projet planned future retired removed demolish inactiv decommis disused",
        "*outofservice *outofuse *notinservice *notinuse",
        "cancel =void duplicate stillgelegt *ausserbetrieb geplant storniert *horsservice",
        "annul anulad *fueradeservicio vervallen *buitengebruik nieczynn *ліквід скасов недію");

    /// <summary>These count only under a header that says "status".</summary>
    public static Stems NotInUseCodes { get; } = new(
        "=abn =abd =ab =ret =rem =prop =ina inact =oos design plann remov delet *underconstr disconn terminat",
        "*notoperat *nonoperat *notfunct *nonfunct *notactiv");

    public static Stems ActiveFlag { get; } = new("=active =isactive =activeflag *inservice *enservic *inbetrieb");

    public static Stems Kind { get; } = new("*type =kind function =use =side circuit =art =typ tipo soort rodzaj тип");

    public static Stems OfAMain { get; } = new("=main =mains =watermain break failure leak *hauptleit conduite");

    public static Stems OfIsolation { get; } = new("valve gate butterfly isolat sluice =line *schieber klappe");

    public static Stems NotOfAMain { get; } =
        new("service lateral hydrant valve meter private *hausanschl branchement acometida przylacz");

    /// <summary>Of the short pipes from a main to a house or a hydrant.</summary>
    public static Stems Laterals { get; } = new(
        "service lateral hydrant =lead =fire fireline domestic *anschl branchement acometida aansluit przylacz");

    /// <summary>What a layer of mains may hold that is perhaps another owner's, or no main of this network.</summary>
    public static Stems Strangers { get; } =
        new("privat =prive =raw reclaim recycl irrigat *nonpot casing sleeve dummy virtual *schutzrohr");

    public static Stems Closed { get; } = new("=closed =shut =nc geschlossen cerrad ferme gesloten zamkn закрит");

    public static Stems Position { get; } = new("position =pos setting status state stellung");

    public static Stems Street { get; } = new(
        "street =road =roadname =stname *strasse =rue calle *straat ulic улиц вулиц");

    /// <summary>What the name of a street has in it.</summary>
    public static Stems InStreets { get; } = new(
        "=street =st =road =rd =avenue =ave =lane =ln =drive =dr =way =close =crescent =cres =place =blvd *strasse",
        "*weg =rue =calle *straat =ul =вул =ул");

    public static Stems Districts { get; } = new("=zone =district =dma =ward =suburb =pressurezone");

    public static Stems Surroundings { get; } = new("soil =traffic =aadt boden =sol suelo grunt грунт ґрунт");

    public static Stems Soils { get; } = new("=clay sand loam peat gravel silt chalk =rock lehm argile");

    public static Stems Demand { get; } =
        new("*demand consum usage =load power =heat =flow *verbrauch *bedarf debit caudal verbruik zuzycie спожив");

    public static Stems OfHeat { get; } = new("heat power *warme *waerme *leistung chaleur puissance");

    /// <summary>A building's load in the coldest weather, as against its mean.</summary>
    public static Stems Peak { get; } = new("peak design connected =max *anschluss *spitze souscrit розрахунк");

    public static Stems Capacity { get; } = new("capacit power output rated *leistung puissance =moc мощн потужн");

    public static Stems Criticality { get; } = new("*critic =crit consequence =cof kritikal krytycz критичн");

    public static Stems High { get; } = new("high critical severe major extreme hoch kritisch eleve =alta =hoog wysok");

    public static Stems Not { get; } = new("=not =non =no nicht");

    public static Stems Customers { get; } =
        new("customers connections households dwellings population einwohner habitant viviendas");

    /// <summary>Only a sewer's register has these.</summary>
    public static Stems Levels { get; } = new("=slope =gradient *invert *manhole =mh *sohl radier");

    /// <summary>A GIS numbers the rows of every layer so, and equal numbers in two layers mean nothing.</summary>
    public static Stems RowNumber { get; } = new("*objectid =fid =oid =unnamed");

    public static Stems Node { get; } = new("*node *junction *manhole =mh *knoten *schacht noeud nodo knoop wezel вуз");

    /// <summary>What a log calls the column that names the main.</summary>
    public static Stems Pipe { get; } = new(
        "*pipe *main *asset =segment =segmentid link conduit facility sewer *leitung haltung conduite troncon tuberia",
        "tramo leiding odcin =rury участок ділянк труб");

    public static Stems Id { get; } = new("=id *id name =no =nr num =ref referen code =idx nom naam nazwa назв номер");
}
