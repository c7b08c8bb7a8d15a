"""outline.csx for Scrapy: scrapy runspider outline_scrapy.py -a url=URL -a items=true -O FILE"""
import scrapy
from scrapy.linkextractors import LinkExtractor


class Outline(scrapy.Spider):
    name = "outline"
    allowed_domains = ["127.0.0.1"]
    custom_settings = dict(
        CONCURRENT_REQUESTS=16, CONCURRENT_REQUESTS_PER_DOMAIN=16, ROBOTSTXT_OBEY=True, LOG_LEVEL="ERROR", TELNETCONSOLE_ENABLED=False
    )
    wanted = LinkExtractor(allow=r"\.html($|#)|/product/")

    def start_requests(self):
        yield scrapy.Request(self.url)

    def parse(self, response):
        if self.items == "true":
            yield dict(
                page=response.url.partition("#")[0],
                title=response.xpath("string(//title)").get(),
                headings=response.xpath("//h1 | //h2").xpath("string()").getall(),
                anchors=len(response.css("a[href]")),
            )
        yield from response.follow_all(self.wanted.extract_links(response))
