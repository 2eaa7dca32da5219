using System.Xml;
using System.Xml.Linq;

namespace WindIslands.Formats.Files;

internal static class XmlFile
{
    /// <summary>A document type is skipped unread, so no entity is ever resolved.</summary>
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreWhitespace = true,
    };

    /// <summary>Whether the file looks like XML, and has this word near its start.</summary>
    public static bool Mentions(InputFile file, string word) =>
        file.HeadText.StartsWith('<') && file.HeadText.Contains(word, StringComparison.Ordinal);

    public static XElement ReadRoot(InputFile file)
    {
        var text = file.ReadText().TrimStart();
        try
        {
            CheckLimits(file, text);
            using var reader = XmlReader.Create(new StringReader(text), Settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException fault)
        {
            var cause = MessageText.Shorten(fault.Message, MessageText.SentenceLength);
            throw file.Fault($"it is not complete XML without entities. {cause} Export it again.");
        }
    }

    /// <summary>Elements at any depth, whatever their namespace.</summary>
    public static IEnumerable<XElement> Named(this XElement element, string name) =>
        element.Descendants().Where(descendant => descendant.Name.LocalName == name);

    public static int Line(this XElement element) => ((IXmlLineInfo)element).LineNumber;

    /// <summary>Streams through the text, so that no tree is built of a document that is too large.</summary>
    private static void CheckLimits(InputFile file, string text)
    {
        using var reader = XmlReader.Create(new StringReader(text), Settings);
        var nodes = 0;
        while (reader.Read())
        {
            if (reader.Depth > Limits.Nesting)
                throw file.Fault(
                    $"{Limits.Passed("levels of nesting", Limits.Nesting)}. Export it again, without folders."
                );
            if (nodes > Limits.Values)
                throw file.Fault($"{Limits.Passed("XML nodes", Limits.Values)}. Keep only what the study needs.");
            nodes += 1 + reader.AttributeCount;
        }
    }
}
