using LangPipe.Benchmarks;

var suites = typeof(ISuite).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISuite)))
    .Select(type => (ISuite)Activator.CreateInstance(type)!)
    .OrderBy(suite => suite.Name)
    .ToList();
if (args.Except(suites.Select(suite => suite.Name)).Any())
{
    Console.Error.WriteLine($"The suites are: {string.Join(", ", suites.Select(suite => suite.Name))}.");
    return 2;
}

foreach (var suite in suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)))
{
    Console.WriteLine($"\n### {suite.Name}\n\n| What | Measured | Target | |\n|---|---|---|---|");
    using var scratch = new TempFolder();
    suite.Run(new Bench(scratch));
}

return 0;
