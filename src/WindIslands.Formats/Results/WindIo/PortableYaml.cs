using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>Values that readers of YAML 1.1, such as PyYAML, and of YAML 1.2 all understand alike.</summary>
internal static class PortableYaml
{
    /// <summary>Always quoted, since YAML 1.1 takes names such as no, 1:30 and 2020-01-01 for other things.</summary>
    public static YamlScalarNode Text(string text) => new(text) { Style = ScalarStyle.DoubleQuoted };

    /// <summary>In full. YAML 1.1 takes 1E-05 for text, so an exponent always follows a decimal point.</summary>
    public static string Number(double value)
    {
        var text = value.ToString(CultureInfo.InvariantCulture);
        return text.Contains('.') ? text : text.Replace("E", ".0E");
    }

    /// <summary>
    /// A list on one line. It is given as ready text, since a node for each vertex of a site takes seconds.
    /// </summary>
    public static YamlNode Numbers(IEnumerable<double> values) =>
        new YamlScalarNode($"[{string.Join(", ", values.Select(Number))}]") { Style = ScalarStyle.ForcePlain };

    public static YamlSequenceNode OnOneLine(params IEnumerable<YamlNode> items) =>
        new(items) { Style = SequenceStyle.Flow };
}
