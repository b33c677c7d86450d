using System.Security;

namespace QuantumRail.Tests;

/// <summary>
/// The smallest xlsx that holds some comma-separated text. A cell is a number, a formula's error such as #REF!, the XML that
/// follows a cell's address (from a space to its end tag), or text. A number that ends in @ has the <see cref="Format"/>.
/// </summary>
internal sealed record MadeUpWorkbook(string Csv)
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main";
    private const string RelationshipTypes = $"{Schemas}/officeDocument/2006/relationships";
    private const string FirstCustomFormat = "164";

    /// <summary>The number of a built-in format, or the code of another.</summary>
    public string Format { get; init; } = "0";

    /// <summary>Ranges such as A2:A3.</summary>
    public string[] Merged { get; init; } = [];

    /// <summary>XML for the start of the workbook's part.</summary>
    public string Properties { get; init; } = "";

    /// <summary>Counted from 1.</summary>
    public int HiddenRow { get; init; }

    public ImportedScenario Import()
    {
        using var scratch = new Scratch();
        return TableImport.Load(scratch.Write("t.xlsx", ToBytes()));
    }

    public byte[] ToBytes()
    {
        string book = $"""
            <workbook xmlns="{Main}" xmlns:r="{RelationshipTypes}">
              {Properties}<sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets>
            </workbook>
            """;
        const string Relationships = $"""
            <Relationships xmlns="{Schemas}/package/2006/relationships">
              <Relationship Id="r1" Type="{RelationshipTypes}/worksheet" Target="worksheets/sheet1.xml"/>
              <Relationship Id="r2" Type="{RelationshipTypes}/styles" Target="styles.xml"/>
            </Relationships>
            """;
        string styles = $"""
            <styleSheet xmlns="{Main}">
              <numFmts><numFmt numFmtId="{FirstCustomFormat}" formatCode="{SecurityElement.Escape(Format)}"/></numFmts>
              <cellXfs><xf numFmtId="0"/><xf numFmtId="{(Format.All(char.IsAsciiDigit) ? Format : FirstCustomFormat)}"/></cellXfs>
            </styleSheet>
            """;
        IEnumerable<string> rows = Csv.TrimEnd().Split('\n').Select((line, index) => RowXml(line, index + 1));
        IEnumerable<string> merged = Merged.Select(range => $"""<mergeCell ref="{range}"/>""");
        string sheet = $"""
            <worksheet xmlns="{Main}">
              <sheetData>{string.Concat(rows)}</sheetData><mergeCells>{string.Concat(merged)}</mergeCells>
            </worksheet>
            """;
        return Make.Zip(
            ("xl/workbook.xml", book),
            ("xl/_rels/workbook.xml.rels", Relationships),
            ("xl/styles.xml", styles),
            ("xl/worksheets/sheet1.xml", sheet)
        );
    }

    private string RowXml(string line, int row)
    {
        IEnumerable<string> cells = line.Split(',').Select((text, column) => CellXml(text, $"{(char)('A' + column)}{row}"));
        return $"""<row r="{row}" hidden="{(row == HiddenRow ? 1 : 0)}">{string.Concat(cells)}</row>""";
    }

    private static string CellXml(string text, string address) =>
        text switch
        {
            [.., '@'] => $"""<c r="{address}" s="1"><v>{text[..^1]}</v></c>""",
            [>= '0' and <= '9', ..] => $"""<c r="{address}"><v>{text}</v></c>""",
            ['#', ..] => $"""<c r="{address}" s="0" t="e"><f>1/0</f><v>{text}</v></c>""",
            [' ', ..] => $"""<c r="{address}"{text}</c>""",
            _ => $"""<c r="{address}" t="inlineStr"><is><t>{text}</t></is></c>""",
        };
}
