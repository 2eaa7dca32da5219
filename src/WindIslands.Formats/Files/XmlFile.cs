using System.Xml;
using System.Xml.Linq;

namespace WindIslands.Formats.Files;

internal static class XmlFile
{
    public static bool HasRoot(InputFile file, string name) =>
        file.HeadText.StartsWith('<') && file.HeadText.Contains(name, StringComparison.Ordinal);

    /// <summary>The root element. A document type is skipped unread, so no entity is ever resolved.</summary>
    public static XElement Read(InputFile file)
    {
        var text = file.ReadText().TrimStart();
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreWhitespace = true,
        };
        try
        {
            using (var scan = XmlReader.Create(new StringReader(text), settings))
            {
                for (var nodes = 0; scan.Read(); nodes += 1 + scan.AttributeCount)
                {
                    if (scan.Depth > Limits.Nesting)
                        throw file.Fault(
                            $"{Limits.Passed("levels of nesting", Limits.Nesting)}. Export it again, without folders."
                        );
                    if (nodes > Limits.Values)
                        throw file.Fault(
                            $"{Limits.Passed("XML nodes", Limits.Values)}. Keep only what the study needs."
                        );
                }
            }
            using var reader = XmlReader.Create(new StringReader(text), settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException fault)
        {
            throw file.Fault(
                $"it is not complete XML without entities. {Wording.Short(fault.Message, 200)} Export it again."
            );
        }
    }

    /// <summary>Elements at any depth, whatever their namespace.</summary>
    public static IEnumerable<XElement> Named(this XElement element, string name) =>
        element.Descendants().Where(descendant => descendant.Name.LocalName == name);

    public static int Line(this XElement element) => ((IXmlLineInfo)element).LineNumber;
}
