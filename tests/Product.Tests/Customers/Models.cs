using System.Text.Json;

namespace LangPipe.Product.Tests.Customers;

internal static class Models
{
    public static string PathOf(string name) => Repository.PathOf($"tests/Product.Tests/Customers/Models/{name}.pnet");

    public static string Text(string name) => File.ReadAllText(PathOf(name));

    public static string Notes(this JsonElement json) =>
        json.Has("notes") ? string.Join('\n', json.At("notes").EnumerateArray().Select(note => note.GetString())) : "";
}
