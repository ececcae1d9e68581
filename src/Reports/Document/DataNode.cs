namespace LangPipe.Reports.Document;

/// <summary>One object of the report's data: fields, nested objects and tables, in the order they were added.</summary>
internal sealed class DataNode(string key)
{
    private readonly List<Field> fields = [];
    private readonly List<DataNode> children = [];
    private readonly List<Table> tables = [];

    public string Key { get; } = key;

    public IReadOnlyList<Field> Fields => fields;

    public IReadOnlyList<DataNode> Children => children;

    public IReadOnlyList<Table> Tables => tables;

    public Field? this[string fieldKey] => fields.Find(field => field.Key == fieldKey);

    /// <summary>An empty value does not apply, and is left out.</summary>
    public DataNode With(string fieldKey, string label, Quantity quantity, Cell value)
    {
        if (!value.IsEmpty)
        {
            fields.Add(new Field(fieldKey, label, quantity, value));
        }

        return this;
    }

    /// <summary>The nested object of that key, made on first use.</summary>
    public DataNode Child(string childKey)
    {
        var child = children.Find(node => node.Key == childKey);
        if (child is null)
        {
            children.Add(child = new DataNode(childKey));
        }

        return child;
    }

    public Table AddTable(string tableKey, int rowCount)
    {
        var table = new Table(tableKey, rowCount);
        tables.Add(table);
        return table;
    }

    public Table? FindTable(string tableKey) => tables.Find(table => table.Key == tableKey);
}
