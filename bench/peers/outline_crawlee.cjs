// outline.csx for Crawlee: node outline_crawlee.cjs URL true FILE
const { writeFileSync } = require('node:fs');
const crawlee = require('@crawlee/cheerio');

async function crawl(start, wantsItems, file) {
  const lines = [];
  const requestHandler = async (context) => {
    const select = context.$;
    if (wantsItems && context.response.statusCode === 200) {
      const headings = select('h1, h2').toArray().map((heading) => select(heading).text());
      const [page] = context.request.url.split('#');
      lines.push(JSON.stringify({ page, title: select('title').first().text(), headings, anchors: select('a[href]').length }));
    }
    await context.enqueueLinks({ regexps: [/^http:\/\/127\.0\.0\.1:\d+(\/.*\.html($|#)|\/product\/)/] });
  };
  crawlee.log.setLevel(crawlee.LogLevel.OFF);
  const inMemory = new crawlee.Configuration({ persistStorage: false });
  await new crawlee.CheerioCrawler({ requestHandler, minConcurrency: 16, maxConcurrency: 16 }, inMemory).run([start]);
  writeFileSync(file, lines.join('\n'));
}

crawl(process.argv[2], process.argv[3] === 'true', process.argv[4]);
