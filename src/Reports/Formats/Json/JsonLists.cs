using System.Text.Json;

namespace LangPipe.Reports.Formats.Json;

/// <summary>Writes a list as a property of the object that is open.</summary>
internal static class JsonLists
{
    public static void WriteList(this Utf8JsonWriter json, string key, IEnumerable<int> numbers) =>
        json.WriteList(key, numbers, json.WriteNumberValue);

    public static void WriteList(this Utf8JsonWriter json, string key, IEnumerable<string> texts) =>
        json.WriteList(key, texts, json.WriteStringValue);

    public static void WriteLists(this Utf8JsonWriter json, string key, IEnumerable<IEnumerable<int>> lists) =>
        json.WriteList(key, lists, list => json.WriteItems(list, json.WriteNumberValue));

    public static void WriteList<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> write)
    {
        json.WritePropertyName(key);
        json.WriteItems(items, write);
    }

    public static void WriteItems<T>(this Utf8JsonWriter json, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> fill) =>
        json.WriteList(key, items, item =>
        {
            json.WriteStartObject();
            fill(item);
            json.WriteEndObject();
        });
}
