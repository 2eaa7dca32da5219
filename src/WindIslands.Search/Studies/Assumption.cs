using System.Text.Json.Serialization;

namespace WindIslands.Search.Studies;

internal enum Finding
{
    /// <summary>A default or an inference.</summary>
    Assumed,

    /// <summary>The input looks odd, and the user was told when the study was read.</summary>
    Warning,

    /// <summary>Likewise, but it matters only where layouts are searched for.</summary>
    SearchWarning,
}

/// <summary>What was found in reading one key of a study.</summary>
internal sealed record Assumption(
    string Key,
    string Value,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] Finding Kind = Finding.Assumed
)
{
    /// <summary>As results list it under its key.</summary>
    public string Listed() => Label(Kind) + Value;

    public string WithKey() => $"{Key}: {Value}";

    /// <summary>Up to version 2, a stored study held each as it is listed.</summary>
    public Assumption FromListed()
    {
        var kind = Enum.GetValues<Finding>().Last(kind => Value.StartsWith(Label(kind), StringComparison.Ordinal));
        return new(Key, Value[Label(kind).Length..], kind);
    }

    private static string Label(Finding kind) =>
        kind switch
        {
            Finding.Warning => "warning: ",
            Finding.SearchWarning => "warning for a search: ",
            _ => "",
        };
}
