// node warcio.mjs IN OUT: checks each record of IN, prints its responses, and writes them to OUT as warcio does.
import assert from "node:assert";
import { createHash } from "node:crypto";
import { appendFileSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { WARCParser, WARCRecord } from "warcio";
import { WARCSerializer } from "warcio/node";

const [input, output] = process.argv.slice(2);
const file = readFileSync(input);

function sha1(bytes) {
    const bits = [...createHash("sha1").update(bytes).digest()].map(byte => byte.toString(2).padStart(8, "0")).join("");
    return "sha1:" + bits.match(/.{5}/g).map(digit => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"[parseInt(digit, 2)]).join("");
}

const parser = new WARCParser([file], { parseHttp: false });
for await (const record of parser) {
    const block = Buffer.from(await record.readFully());
    assert.equal(record.warcHeaders.statusline, "WARC/1.1");
    assert.equal(record.warcBlockDigest, sha1(block));
    if (record.warcType !== "warcinfo") {
        assert.equal(record.warcPayloadDigest, sha1(block.subarray(block.indexOf("\r\n\r\n") + 4)));
    }
    const member = gunzipSync(file.subarray(parser.offset, parser.offset + parser.recordLength));
    assert.deepEqual(member.subarray(member.indexOf("\r\n\r\n") + 4), Buffer.concat([block, Buffer.from("\r\n\r\n")]));
}

for await (const record of new WARCParser([file])) {
    if (record.warcType === "response") {
        const { statusCode, statusline, headers } = record.httpHeaders;
        const body = await record.readFully(true);
        console.log(record.warcTargetURI, String(statusCode), Buffer.from(body).toString().split("\n")[0]);
        const httpHeaders = Object.fromEntries([...headers].filter(([name]) => !/^content-(encoding|length)$/i.test(name)));
        const copy = WARCRecord.create({ url: record.warcTargetURI, type: "response", httpHeaders, statusline }, [body]);
        appendFileSync(output, await WARCSerializer.serialize(copy, { gzip: true }));
    }
}
