using System.Text;
using System.Text.Unicode;

namespace WindIslands.Formats.Files;

internal static class TextEncoding
{
    private const int Windows1252 = 1252;
    private const byte LastAscii = 127;

    /// <summary>The encoding of text that starts with these bytes: by its byte-order mark, else by its looks.</summary>
    public static Encoding Of(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => IsUtf8(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!,
        };

    /// <summary>The bytes may stop inside a character, so those after the last ASCII one are left out.</summary>
    private static bool IsUtf8(ReadOnlySpan<byte> bytes)
    {
        var last = bytes.LastIndexOfAnyInRange<byte>(0, LastAscii);
        return Utf8.IsValid(bytes[..(last + 1)]);
    }
}
