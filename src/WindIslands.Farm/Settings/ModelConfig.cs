using System.Globalization;

namespace WindIslands.Farm.Settings;

/// <summary>A named model or algorithm with the options that the user set, as invariant text.</summary>
internal sealed record ModelConfig(string Name, IReadOnlyDictionary<string, string> Options)
{
    public static ModelConfig Of(string name, params (string Key, object Value)[] options) =>
        new(name, options.ToDictionary(option => option.Key, option => Text(option.Value)));

    public ModelConfig With(string key, object value) =>
        this with
        {
            Options = new Dictionary<string, string>(Options) { [key] = Text(value) },
        };

    /// <summary>Whether the user set the option.</summary>
    public bool Has(Parameter parameter) => Options.ContainsKey(parameter.Key);

    /// <summary>The option's value, else its default, else null.</summary>
    public string? Word(Parameter parameter) => Options.GetValueOrDefault(parameter.Key) ?? parameter.Default;

    public bool IsOn(Parameter flag) => Word(flag) == "true";

    public double? OptionalNumber(Parameter parameter) =>
        Word(parameter) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    public double Number(Parameter parameter) =>
        OptionalNumber(parameter) ?? throw new InvalidOperationException($"{parameter.Key} has no default.");

    public int Integer(Parameter parameter) => (int)Number(parameter);

    private static string Text(object value) => string.Create(CultureInfo.InvariantCulture, $"{value}");
}
