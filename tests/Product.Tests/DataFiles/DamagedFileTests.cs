using System.Text;
using LangPipe.Semantics;
using LangPipe.Semantics.Sources;
using LangPipe.Semantics.Starters;
using static LangPipe.Product.Tests.DataFiles.Features;

namespace LangPipe.Product.Tests.DataFiles;

public class DamagedFileTests
{
    private const int Trials = 100;

    private static readonly string[] Debris =
    [
        "", "\"", "\n", "\r", ";", ",", " ", "[", "]", "{", "}", "-", "0", "1e308", "99999999",
        "null", "é", "\0", ".", "/",
    ];

    public static TheoryData<string, string, string> Files => new()
    {
        { "t.inp", File.ReadAllText(Repository.PathOf("examples/hillside.inp")), "epanet from \"t.inp\" : Iron" },
        {
            "t.csv",
            "id;from;to;length;laid\na;1;2;1.200,5;25.12.1990\nb;2;3;\"80\";1975\nc;3;1;7;5 May 2001\n",
            """
            segments from "t.csv" : Iron {
              from = column("from"); to = column("to"); length = column("length", m); installed = column("laid")
            }
            """
        },
        {
            "t.geojson",
            Collection(null, Line("a", "[8, 47], [8.01, 47]"), Line("b", "[8.01, 47], [8, 47.01]")),
            "segments from \"t.geojson\" : Iron { name = column(\"id\"); snap = 1 m }"
        },
    };

    [Theory]
    [MemberData(nameof(Files))]
    public void A_damaged_file_gives_a_model_of_real_lengths_or_a_message(string name, string content, string import)
    {
        var random = new Random(1);
        var model = $"{Project.Iron}assume {{ year = 2026 }}\nimport {import}";
        for (var trial = 0; trial < Trials; trial++)
        {
            var files = new TwoFiles(model, Damage(Damage(content, random), random));
            var compilation = Compilation.Of("m.pnet", files);
            var starter = StarterModel.For([name], "new.pnet", files, new StarterOptions(2026));
            Assert.True(
                compilation.Model?.Segments.All(segment => double.IsFinite(segment.Length))
                    ?? compilation.Diagnostics.Count > 0,
                files.Data);
            Assert.True(starter.Text is not null || starter.Errors.Count > 0, files.Data);
        }
    }

    private static string Damage(string text, Random random)
    {
        var at = random.Next(text.Length);
        return text[..at] + Debris[random.Next(Debris.Length)] + text[Math.Min(text.Length, at + random.Next(6))..];
    }

    private sealed record TwoFiles(string Model, string Data) : IFileSystem
    {
        public FileContent Read(string path, int maxBytes) =>
            new(Encoding.UTF8.GetBytes(path == "m.pnet" ? Model : Data));

        public IEnumerable<string> List(string folder) => [];
    }
}
