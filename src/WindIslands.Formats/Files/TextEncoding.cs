using System.Text;
using System.Text.Unicode;

namespace WindIslands.Formats.Files;

internal static class TextEncoding
{
    /// <summary>The encoding of text that starts with these bytes: by its mark, else UTF-16, UTF-8 or Windows-1252 by its looks.</summary>
    public static Encoding Of(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => IsUtf8(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

    /// <summary>The bytes may stop inside a character.</summary>
    private static bool IsUtf8(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes[..(bytes.LastIndexOfAnyInRange<byte>(0, 127) + 1)]);
}
