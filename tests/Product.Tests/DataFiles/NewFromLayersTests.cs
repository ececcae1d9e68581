using System.Text.Json;
using static LangPipe.Product.Tests.DataFiles.Features;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>What <c>new</c> makes of several files.</summary>
public sealed class NewFromLayersTests : IDisposable
{
    private const string Register = "id,length_m,material,laid\na,1000,CI,1950\nb,3000,cicl,1960\nc,1000,HDPE,2005\n";

    private readonly TempFolder folder = new();

    private string ModelPath => folder.PathOf("new.pnet");

    private string Text => File.ReadAllText(ModelPath);

    public void Dispose() => folder.Dispose();

    /// <summary>Each line is 0.009 degrees of latitude at 45 degrees north: 1,000.19 m.</summary>
    [Theory]
    [InlineData("SHAPE_Leng", 0.009)]
    [InlineData("Shape_Length", 3281.4)]
    [InlineData("Shape__Length", 1416.9)]
    [InlineData("LENGTH", 3281.4)]
    public void A_line_is_measured_whatever_length_its_gis_stored(string header, double stored)
    {
        New(("m.geojson", Collection(null, Meridian(0, $"\"{header}\": {stored}"))));

        Assert.Equal(1000.19, Json().Number("network.length_m"), 2);
        Assert.Contains($"Columns not used: {header}", Text);
    }

    [Fact]
    public void A_length_of_the_users_own_wins_over_a_sketch()
    {
        New(("pipes.csv", "id,length_m,wkt\na,750,\"LINESTRING (1000 0, 1010 0)\"\n"));

        Assert.Equal(750, Json().Number("network.length_m"));
    }

    [Fact]
    public void Abandoned_and_proposed_mains_are_left_out()
    {
        string[] states = ["Active", "Abandoned", "Proposed"];
        New(("m.geojson", Collection(
            null, [.. states.Select((state, at) => Meridian(at, $"\"STATUS\": \"{state}\""))])));

        Assert.Equal(1000.19, Json().Number("network.length_m"), 2);
        Assert.Contains("1 row marked Abandoned; 1 row marked Proposed", Text);
    }

    [Fact]
    public void A_status_that_is_not_understood_is_pointed_out()
    {
        New(("pipes.csv", "length_m,status\n1,X1\n2,X1\n4,Q\n"));

        Assert.Contains("these of status all count: X1 (2), Q (1)", Text);
    }

    [Fact]
    public void Clipped_headers_are_understood_and_the_rest_are_listed()
    {
        New(("pipes.csv", """
            GID,PIPE_DIA,PIPE_MATRL,START_NODE,END_NODE,GEOMLENGTH,DATE_MADE,OWNER
            1,100,AC,1,2,0.5,1965-01-01,us
            2,100,PVC,2,3,900,1995-01-01,us
            """));
        var json = Json();

        Assert.Equal(
            (900.5, "AsbestosCement", 61),
            (json.Number("network.length_m"), json.Text("segments.0.pipe"), json.Number("segments.0.age_yr")));
        Assert.Contains("Columns not used: OWNER.", Text);
    }

    [Fact]
    public void A_mark_for_an_unknown_year_does_not_cost_the_other_years()
    {
        New(("pipes.csv", "length_m,installed\n1,1950\n1,0\n1,1970\n1,1990\n"));

        Assert.Equal(
            [76, 56, 56, 36], Json().At("segments").EnumerateArray().Select(row => Math.Ceiling(row.Number("age_yr"))));
    }

    [Fact]
    public void A_log_gives_fitted_laws_and_a_plan_from_the_years_in_which_it_was_kept()
    {
        var call = New(("mains.csv", Register), ("breaks.csv", Log("1985-03-01,a", "2021-01-04,b")));
        var json = Json();

        Assert.Matches(@"mains.csv +3 mains\nbreaks.csv +\d+ breaks", call.Output);
        Assert.Matches(@"observed_from = 2001 .*\n  observed_to   = 2020 ", Text);
        Assert.Matches(@"replace_with += Polyethylene", Text);
        Assert.Equal(("CastIron", 2021), (json.Text("segments.1.pipe"), json.Number("schedule.years.0.year")));
        Assert.Equal(240, json.At("segments").EnumerateArray().Sum(row => row.Number("logged_failures")));
    }

    [Fact]
    public void A_log_without_years_of_laying_gives_its_mean_rate()
    {
        New(("mains.csv", "id,length_m\na,1000\nb,3000\nc,1000\n"), ("breaks.csv", Log()));

        Near.Equal(12, Json().Number("summary.failures_per_yr"));
    }

    [Fact]
    public void A_table_of_roads_gives_streets_and_a_map_in_the_system_that_fits_the_log()
    {
        New(
            ("mains.csv", "id,length_m,laid,road_no\na,1000,1950,7\nb,3000,1960,7\nc,1000,2005,8\n"),
            ("roads.csv", """
                ROAD_NO,STREET,STARTX,STARTY,ENDX,ENDY
                7,High St,500000,5538630,500900,5538630
                8,Low St,500000,5538630,500000,5539000
                """),
            ("breaks.csv", Log().Replace("\n", ",9.001,50.001\n").Replace("main,9.001,50.001", "main,lon,lat")));

        Assert.Contains("\"EPSG:32632\" // GUESSED", Text);
        Assert.Equal("High St", Json().Text("segments.1.attributes.STREET"));
        Assert.Contains("Drawn by the model", Langpipe.Call("run", ModelPath, "--format", "html").Output);
    }

    [Fact]
    public void Tables_are_tied_together_by_their_nodes_and_returns_are_no_second_supply()
    {
        New(
            ("pipes.csv", "pipe_id,from,to,length_m,is_supply\np,As,Bs,1000,True\nr,Br,Ar,1000,False\n"),
            ("heating_stations.csv", "hs_id,inlet_node,outlet_node\nH,Ar,As\n"),
            ("substations.csv", "sub_id,inlet_node,outlet_node\nS,Bs,Br\n"));

        // Flow and return each fail 0.2 times a year, for 12 h.
        Assert.Equal(4.8, Json().Number("receivers.0.outage_h_per_yr"), 2);
    }

    [Fact]
    public void Customers_without_a_source_wait_in_comments_that_work_once_there_is_one()
    {
        var call = New(("pipes.csv", "from,to,length_m\nA,B,1000\n"), ("customers.csv", "id,node\nc1,B\n"));
        Assert.Contains("1 customer, in comments for now", call.Output);
        Assert.Equal("register", Json().Text("network.kind"));

        var from = Text.IndexOf("// source", StringComparison.Ordinal);
        File.WriteAllText(ModelPath, Text[..from] + Text[from..].Replace("// ", ""));
        Assert.Equal("c1", Json().Text("receivers.0.name"));
    }

    [Fact]
    public void Two_layers_of_mains_are_one_network_but_a_copy_is_not_counted_twice()
    {
        const string Streets = "id,from,to,length_m\n1,B,C,10\n2,C,D,20\n";
        var call = New(
            ("mains.csv", Streets), ("mains_copy.csv", Streets),
                ("trunk_mains.csv", "id,from,to,length_m\n1,A,B,400\n"));

        Assert.Matches("mains_copy.csv +not used: it looks like a copy", call.Output);
        Assert.Equal(430, Json().Number("network.length_m"));
    }

    [Fact]
    public void What_is_not_used_is_named_and_stops_nothing()
    {
        folder.Write("pipes.csv", "id,length_m\na,5\n");
        New().Succeeded();
        Langpipe.Call("run", ModelPath, "--output", folder.PathOf("plan.xlsx")).Succeeded();
        File.Delete(ModelPath);

        var call = New(
            ("broken.geojson", "{"), ("staff.csv", "who\nme\n"), ("old.kml", "<kml/>"), ("notes.txt", "hello"));

        Assert.All(
            ["broken.geojson +not used", "staff.csv +not used", "old.kml +not used: .*GeoPackage",
            "plan.xlsx +not used: .*own"],
            line => Assert.Matches(line, call.Output));
        Assert.DoesNotContain("notes.txt", call.Output);
    }

    [Fact]
    public void A_file_that_is_named_must_be_readable()
    {
        var call = Langpipe.Call(
            "new", folder.Write("pipes.csv", Register), folder.PathOf("gone.csv"), "-o", ModelPath);

        Assert.Equal((1, false), (call.Exit, File.Exists(ModelPath)));
        Assert.Contains("gone.csv", call.Error);
    }

    [Fact]
    public void Headers_and_cells_stay_within_their_quotes_and_comments()
    {
        New(("pipes.csv", "length_m,material,status,\"x\nsource s\"\n"
            + "1,\"6\"\" */ }\nsource s\",\"a\nsource s\",1\n2,main,b,1\n"));

        Assert.Equal(("register", 3), (Json().Text("network.kind"), Json().Number("network.length_m")));
    }

    private static string Meridian(int step, string property) => $$$"""
        {"properties": { {{{property}}} }, "geometry": {"type": "LineString",
        "coordinates": [[-80, {{{45 + (0.009 * step)}}}], [-80, {{{45.009 + (0.009 * step)}}}]]}}
        """;

    /// <summary>A break every month from 2001 to 2020.</summary>
    private static string Log(params string[] more) => "date,main\n" + string.Concat(Enumerable.Range(0, 240)
        .Select(month => $"{2001 + (month / 12)}-{1 + (month % 12):00}-15,{"abbb"[month % 4]}").Concat(more)
        .Select(row => row + "\n"));

    private Call New(params (string Name, string Content)[] files)
    {
        Array.ForEach(files, file => folder.Write(file.Name, file.Content));
        return Langpipe.Call("new", folder.Root, "--output", ModelPath).Succeeded();
    }

    private JsonElement Json() => Langpipe.JsonOfFile(ModelPath);
}
